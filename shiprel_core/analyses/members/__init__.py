"""Every plate field and stiffener of a ship's midship section, and its hull girder, by today's rules."""
