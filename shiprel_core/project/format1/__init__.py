"""Format 1, in which each analysis described the hull for itself: its records, and their migration."""
