"""Studies: many designs of any kind of analysis, swept, optimised, compared or aged."""
