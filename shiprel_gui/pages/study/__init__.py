"""The pages of studies, one module for each kind."""
