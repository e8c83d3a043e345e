"""The open project, its undo history and its results. Views subscribe to these."""
