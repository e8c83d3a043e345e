"""A stiffened panel, from hull, scantlings and loads to its functional levels."""
