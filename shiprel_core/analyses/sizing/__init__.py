"""The lightest plating and profiles with which a whole midship section meets the rules and its targets."""
