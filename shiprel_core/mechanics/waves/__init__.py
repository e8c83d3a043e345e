"""Seas, transfer functions and the extremes of the wave moment."""
