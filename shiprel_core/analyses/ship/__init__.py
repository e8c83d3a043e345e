"""The review of a ship as it is stated: what is doubtful, what is assumed, and its chapter of the report."""
