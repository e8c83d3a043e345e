"""One stiffened panel by IACS UR S35, under its own stresses or a table of them."""
