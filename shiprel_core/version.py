"""The version of ShipRel."""

__version__ = "0.1.0"
