"""Which sizes a search may change, which change together, and what they may become."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from shiprel_core.ship.catalogue import catalogue
from shiprel_core.ship.profiles import Profile


@dataclass(frozen=True, eq=False)
class Freedom:
    """`plating` and `profiles` give the strakes that share a strake's size, or none if it is locked.

    A strake that is not listed is on its own.
    `stock` are profiles that may be used besides the catalogue's. `thickest` is in mm.
    """

    plating: Mapping[int, tuple[int, ...]] = field(default_factory=dict)
    profiles: Mapping[int, tuple[int, ...]] = field(default_factory=dict)
    stock: tuple[Profile, ...] = ()
    any_shape: bool = False
    thickest: float = 100.0

    def plating_of(self, strake: int) -> tuple[int, ...]:
        """Return the strakes whose thickness changes with this one's."""
        return self.plating.get(strake, (strake,))

    def profiles_of(self, strake: int) -> tuple[int, ...]:
        """Return the strakes whose profile changes with this one's."""
        return self.profiles.get(strake, (strake,))

    def shared(self, thicknesses: Mapping[int, float]) -> dict[int, float]:
        """Return some thicknesses as the strakes get them that may have them. A group takes the greatest of its own."""
        found: dict[int, float] = {}
        for strake, thickness in thicknesses.items():
            for each in self.plating_of(strake) if thickness <= self.thickest else ():
                found[each] = max(found.get(each, 0.0), thickness)
        return found

    def choices(self, present: Profile) -> Sequence[Profile]:
        """Return the profiles that may take the place of one, the lightest first."""
        shape = None if self.any_shape else present.shape
        return _by_area([*catalogue(shape), *(each for each in self.stock if shape in (None, each.shape))])

    def last_resort(self) -> Sequence[Profile]:
        """Return the profiles of all shapes, for stiffeners that none of their own shape can mend."""
        return _by_area([*catalogue(), *self.stock])


def _by_area(profiles: Iterable[Profile]) -> list[Profile]:
    return sorted(dict.fromkeys(profiles), key=lambda each: each.area)


EACH_STRAKE = Freedom()
