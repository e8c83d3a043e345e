"""Fault trees: their modules, decision diagrams and minimal sets."""
