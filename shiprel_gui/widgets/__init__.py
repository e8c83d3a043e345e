"""Parts from which pages are built."""
