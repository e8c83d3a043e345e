"""The strength of a midship section, intact and damaged."""
