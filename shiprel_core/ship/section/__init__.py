"""A midship section: its strakes, its elements and its ultimate moment."""
