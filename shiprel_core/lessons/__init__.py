"""Lessons: their files, their tasks and the marking of answers."""
