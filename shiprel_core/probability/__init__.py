"""Distributions and their joint behaviour."""
