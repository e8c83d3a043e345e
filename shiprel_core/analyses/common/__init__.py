"""Tables, plots and words that several kinds of analysis use."""
