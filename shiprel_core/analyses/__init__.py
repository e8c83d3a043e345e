"""The kinds of analysis: each turns checked inputs into a result."""
