"""How a ship bends, floats and is damaged. It takes a ship, and knows of no analysis."""
