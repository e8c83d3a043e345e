"""Collision and grounding: the steel that is lost and the tanks that are opened."""
