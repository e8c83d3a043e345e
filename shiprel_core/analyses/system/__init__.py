"""What panels and event systems share: the result over functional levels and its presentation."""
