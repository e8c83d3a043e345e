"""The rule's design loads on a ship: its load cases, and the pressure of each at any point of the plating."""
