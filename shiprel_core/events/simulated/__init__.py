"""Rare-event simulation of a whole progressive failure, on limit states that are not linearised."""
