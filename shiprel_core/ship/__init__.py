"""The one description of a ship: geometry, steel and loading, but no rule and no probability."""
