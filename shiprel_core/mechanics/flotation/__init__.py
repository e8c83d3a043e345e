"""A hull with its tanks and weights, afloat intact and flooded."""
