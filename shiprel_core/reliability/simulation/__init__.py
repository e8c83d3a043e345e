"""Simulation of a limit state of one row."""
