"""The stiffened panel."""
