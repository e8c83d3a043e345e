"""The still-water moment of a flooded ship."""
