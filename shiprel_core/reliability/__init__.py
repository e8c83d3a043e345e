"""Limit states and their probability of failure. Knows nothing of ships."""
