"""Ship structures and their loads, turned into limit states."""
