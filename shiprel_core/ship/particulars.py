"""The main dimensions of a ship, as a calculation takes them."""

from dataclasses import dataclass

PARTICULARS = ("length", "breadth", "depth", "draught", "block_coefficient")


@dataclass(frozen=True)
class Particulars:
    """In m. A figure is None if it was neither stated nor can be read from the section."""

    length: float | None = None
    breadth: float | None = None
    depth: float | None = None
    draught: float | None = None
    block_coefficient: float | None = None
    double_side: float | None = None
    double_bottom: float | None = None

    def size(self, key: str) -> float:
        """Return a figure that the checks have found to be there."""
        value: float | None = getattr(self, key)
        assert value is not None, key
        return value
