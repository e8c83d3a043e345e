"""What a report says, as plain blocks that the window, the printer and the terminal lay out."""
