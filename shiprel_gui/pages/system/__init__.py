"""The result views that panels and event systems share."""
