"""Drawings, each painted by the same code on screen and on paper."""
