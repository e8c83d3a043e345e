"""One module for each rule and edition: named factors and formulas, each with its source."""
