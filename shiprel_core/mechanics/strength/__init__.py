"""The ultimate moment of a midship section."""
