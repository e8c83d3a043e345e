"""The functional levels of a whole midship section, whose panels can be lost."""
