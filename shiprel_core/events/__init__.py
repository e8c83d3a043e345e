"""Event systems, their entropy and their functional levels. Knows nothing of ships."""
