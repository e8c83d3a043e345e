"""Modes that share variables, and are independent once those are given."""
