"""The limit states of a system's modes, as they are, evaluated for many random structures at once."""
