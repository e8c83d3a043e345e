"""The design load sets: what presses on the plating, at which draught, with or without waves."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from shiprel_core.rules.csr_hull_girder import CSR
from shiprel_core.rules.sources import Basis, Source

_READ = Source(CSR, "Pt 1 Ch 6 Sec 2", Basis.READ)
_RECALLED = _READ.on(Basis.UNCONFIRMED)

# What is filled. The last four are dry bulk: light cargo fills a hold, and heavy cargo lies in a heap.
Filled: TypeAlias = Literal[
    "nothing", "ballast", "heavy_ballast", "cargo_oil", "fuel", "light", "heavy", "alternate_light", "alternate_heavy"
]
Draught: TypeAlias = Literal["scantling", "ballast", "heavy_ballast"]

DRY_BULK: tuple[Filled, ...] = ("light", "heavy", "alternate_light", "alternate_heavy")


@dataclass(frozen=True)
class LoadSet:
    """The ship floats at `share` of a draught. `loading` picks its roll; a set with none is static.

    With `sea`, the sea acts on the shell. `overflowing` ballast stands in the air pipe and flows out of it.
    """

    name: str
    title: str
    filled: Filled
    draught: Draught = "scantling"
    share: float = 1.0
    loading: str | None = None
    sea: bool = False
    overflowing: bool = False
    source: Source = _READ

    @property
    def is_static(self) -> bool:
        """Whether it has no waves, and takes the harbour moments."""
        return self.loading is None


LOAD_SETS = (
    LoadSet("SEA-1", "Sea and green sea", "nothing", loading="full", sea=True),
    LoadSet("SEA-2", "Still sea", "nothing", sea=True),
    LoadSet("WB-1", "Ballast at sea", "ballast", "ballast", loading="ballast", sea=True),
    LoadSet("WB-2", "Ballast exchange", "ballast", "ballast", loading="ballast", sea=True, overflowing=True),
    LoadSet("WB-3", "Ballast in harbour or under test", "ballast", share=0.25, sea=True, overflowing=True),
    LoadSet("WB-4", "Heavy ballast at sea", "heavy_ballast", "heavy_ballast", loading="heavy_ballast", sea=True),
    LoadSet(
        "WB-5",
        "Heavy ballast exchange",
        "heavy_ballast",
        "heavy_ballast",
        loading="heavy_ballast",
        sea=True,
        overflowing=True,
    ),
    LoadSet("WB-6", "Heavy ballast, the tank alone", "heavy_ballast", overflowing=True),
    LoadSet("OT-1", "Cargo oil, full load", "cargo_oil", loading="full"),
    LoadSet("OT-2", "Cargo oil, part load", "cargo_oil", share=0.6, loading="part"),
    LoadSet("OT-3", "Cargo oil in harbour or under test", "cargo_oil"),
    LoadSet("BC-1", "Full hold, homogeneous", "light", loading="full"),
    LoadSet("BC-2", "Full hold in harbour", "light"),
    LoadSet("BC-3", "Heavy cargo, homogeneous", "heavy", loading="heavy", source=_RECALLED),
    LoadSet("BC-4", "Heavy cargo in harbour", "heavy", source=_RECALLED),
    LoadSet("BC-5", "Light cargo in alternate holds", "alternate_light", loading="full", source=_RECALLED),
    LoadSet("BC-6", "Light cargo in alternate holds, in harbour", "alternate_light", source=_RECALLED),
    LoadSet("BC-7", "Heavy cargo in alternate holds", "alternate_heavy", loading="alternate", source=_RECALLED),
    LoadSet("BC-8", "Heavy cargo in alternate holds, in harbour", "alternate_heavy", source=_RECALLED),
    LoadSet("TK-1", "Other tanks at sea", "fuel", "ballast", loading="ballast", sea=True, source=_RECALLED),
    LoadSet("TK-2", "Other tanks in harbour or under test", "fuel", source=_RECALLED),
)
