"""Published targets of the reliability index, each with the period that it covers."""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal

from shiprel_core.rules.sources import Basis, Factor, Source

_MANSOUR = Source("Mansour (1997)", "in Bai, Marine Structural Design, table 23.2", Basis.TRANSCRIBED)
_DNV = Source("DNV Classification Note 30.6", "", Basis.UNCONFIRMED)
_IMO = Source("IMO MSC 81/INF.6", "", Basis.UNCONFIRMED)

DESIGN_LIFE = Factor("Design life", 25.0, Source("IACS Common Structural Rules", "", Basis.UNCONFIRMED), "years")


@dataclass(frozen=True)
class Target:
    """A target of β. `family` heads it in a list, and `doubt` says what its source was not seen to state."""

    family: str
    index: Factor
    period: Literal["year", "lifetime"]
    doubt: str = ""

    @property
    def beta(self) -> float:
        """The index to be reached."""
        return self.index.value

    @property
    def adjective(self) -> str:
        """Its period in a word."""
        return "yearly" if self.period == "year" else "lifetime"

    @property
    def title(self) -> str:
        """What it is called in a list and in a table of inputs."""
        return f"{self.family}, {self.index.name}"

    @property
    def cited(self) -> str:
        """The target in full, with its source and how sure we are of that."""
        source = self.index.source
        marks = "; ".join(filter(None, (source.basis.value, self.doubt)))
        return f"{self.adjective} β {self.beta:g}, {self.index.name}, by {source.cited} ({marks})"


def _mansour(member: str, ships: str, beta: float) -> Target:
    doubt = "its period and type of ship are unconfirmed"
    return Target("Mansour", Factor(f"{member} of a {ships} ship", beta, _MANSOUR), "lifetime", doubt)


def _yearly(family: str, source: Source, name: str, pf: float) -> Target:
    """The source states a probability, whose index is kept to three decimals."""
    return Target(family, Factor(name, round(-NormalDist().inv_cdf(pf), 3), source), "year")


def _dnv(structure: str, consequence: str, pf: float) -> Target:
    return _yearly("DNV CN 30.6", _DNV, f"{structure}, {consequence} consequence", pf)


TARGETS = {
    "mansour_girder": _mansour("hull girder", "merchant", 3.5),
    "mansour_panel": _mansour("stiffened panel", "merchant", 2.5),
    "mansour_plate": _mansour("plate", "merchant", 2.0),
    "mansour_naval_girder": _mansour("hull girder", "naval", 4.0),
    "mansour_naval_panel": _mansour("stiffened panel", "naval", 3.0),
    "mansour_naval_plate": _mansour("plate", "naval", 2.5),
    "dnv_redundant": _dnv("redundant", "less serious", 1e-3),
    "dnv_redundant_serious": _dnv("redundant", "serious", 1e-4),
    "dnv_warning": _dnv("not redundant, with warning", "less serious", 1e-4),
    "dnv_warning_serious": _dnv("not redundant, with warning", "serious", 1e-5),
    "dnv_no_warning": _dnv("not redundant, no warning", "less serious", 1e-5),
    "dnv_no_warning_serious": _dnv("not redundant, no warning", "serious", 1e-6),
    "imo_girder": _yearly("IMO", _IMO, "a tanker's net hull girder in sagging", 1e-3),
}
