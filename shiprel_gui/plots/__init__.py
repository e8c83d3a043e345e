"""Plots, each drawn by the same code on screen and on paper."""
