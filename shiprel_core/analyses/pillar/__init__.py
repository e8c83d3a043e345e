"""A pillar, from its dimensions, steel and load."""
