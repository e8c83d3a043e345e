"""A system of failure modes that are given by probability, index or formula."""
