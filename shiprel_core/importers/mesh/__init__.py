"""A hull from an STL or OBJ file: read, mended, put in the ship's axes and cut into outlines."""
