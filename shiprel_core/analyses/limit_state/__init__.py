"""One limit state, given as a formula."""
