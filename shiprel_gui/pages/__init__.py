"""One package for each kind of analysis, with a class Page."""
