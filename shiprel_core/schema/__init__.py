"""How inputs are declared, checked and explained."""
