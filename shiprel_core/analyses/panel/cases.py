"""Each failure mode of a panel in a given configuration: its sheet, its numbers and what is random in it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

import numpy as np

from shiprel_core.analyses.panel.hull_loads import hull_loads
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.layout import Layout, profile_inputs
from shiprel_core.analyses.panel.members import MODE_NAMES, Member, ModeType
from shiprel_core.arrays import Array, Indices
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.reliability.sheet import Sheet
from shiprel_core.rules.dnv_2003 import BENDING_BRANCHES, WIDE_PLATE, mode_sheet
from shiprel_core.rules.sn_fatigue import Fatigue
from shiprel_core.rules.ur_s4 import material_factor
from shiprel_core.schema.fields import specs

# Which entry of the uncertainty table scatters which symbol.
SHARED = {
    "Ms": "still_water",
    "Mw": "wave",
    "p": "pressure",
    "W_deck": "deck_modulus",
    "x_s": "still_water_model",
    "x_w": "wave_model",
    "x_sw": "nonlinear_model",
    "x_u": "strength_model",
}
_IN_STRESSES = {"x_c": "critical_stress", "x_p": "bending_stress"}
_IN_BASICS = {
    "R": "yield_stress",
    "E": "youngs_modulus",
    "t_pl": "plate_thickness",
    "t": "section_thickness",
    "t_fl": "section_thickness",
    "h": "height",
    "h_w": "height",
}
_IN_FATIGUE = {"T": "fatigue_life", "Delta": "miner_sum", "x_K": "sn_constant", "x_B": "stress_range"}
SCATTER = SHARED | _IN_STRESSES | _IN_BASICS | _IN_FATIGUE
_FACTORS = dict.fromkeys(("x_s", "x_w", "x_sw", "x_u", "x_c", "x_p", "Delta", "x_K", "x_B"), 1.0)

# The quantity that sums up a mode, and that a known value replaces.
KEY_SYMBOL: dict[str, str] = dict.fromkeys(MODE_NAMES, "sigma_c") | {"bending": "sigma_p", "fatigue": "T"}


def uncertainties_in_use(scatter: str, fatigue_source: str | None) -> set[str]:
    """The entries of the uncertainty table that can take effect. A known stress or life may stand anywhere."""
    keys = {*SHARED.values(), *_IN_STRESSES.values(), *(_IN_BASICS.values() if scatter == "basic" else ())}
    if fatigue_source is not None:
        keys |= {"fatigue_life"} if fatigue_source == "given" else set(_IN_FATIGUE.values())
    return keys


@dataclass(frozen=True)
class Template:
    """What cases must have in common to be rows of one solve. `scatter` pairs symbols with uncertainties."""

    sheet: Sheet
    margins: tuple[str, ...]
    symbols: tuple[str, ...]
    scatter: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Case:
    member: str
    mode: ModeType
    template: Template
    numbers: tuple[float, ...]
    known: bool

    @property
    def name(self) -> str:
        return f"{self.member} {MODE_NAMES[self.mode]}"

    @property
    def inputs(self) -> dict[str, float]:
        """The nominal value of each symbol."""
        return dict(zip(self.template.symbols, self.numbers, strict=True))

    def under(self, k: float) -> "Case":
        """With this factor on the hull-girder stress."""
        return replace(self, numbers=tuple(k if symbol == "k" else value for symbol, value in self.inputs.items()))


@dataclass(frozen=True, eq=False)
class CaseGrid:
    """`index` picks among `cases` for each configuration and mode; -1 is gone. Their own k is replaced by `k`."""

    cases: list[Case]
    index: Indices
    k: Array

    @classmethod
    def stacked(cls, grids: Sequence["CaseGrid"]) -> "CaseGrid":
        """The configurations of several panels with the same modes, one under another."""
        starts = accumulate((len(grid.cases) for grid in grids), initial=0)
        index = np.vstack(
            [np.where(grid.index < 0, -1, grid.index + start) for grid, start in zip(grids, starts, strict=False)]
        )
        return cls([case for grid in grids for case in grid.cases], index, np.concatenate([grid.k for grid in grids]))

    def at(self, configuration: int, mode: int) -> Case:
        return self.cases[int(self.index[configuration, mode])].under(float(self.k[configuration]))


@lru_cache(maxsize=256)
def _template(mode: ModeType, variant: str, given: tuple[str, ...], basic: bool) -> Template:
    sheet = mode_sheet(mode, variant)
    margins = BENDING_BRANCHES if mode == "bending" else ("g",)
    used = sheet.needed(margins, given)[1]
    scatter = _IN_FATIGUE if mode == "fatigue" else SHARED | (_IN_BASICS if basic else _IN_STRESSES)
    symbols = tuple(symbol for symbol in given if symbol in used)
    return Template(sheet, margins, symbols, tuple(pair for pair in scatter.items() if pair[0] in used))


class PanelModel:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.loads = hull_loads(panel)
        self.layout = Layout(panel)
        self._modes = [panel.active_modes(member) for member in panel.members]
        # The computed stresses that known ones replace. The intact panel's cases fill this, so they come first.
        self._computed_intact: dict[tuple[str, str], float] = {}
        self._common = _FACTORS | {
            "r": self.loads.ratio,
            "sigma_a": self.loads.compressing.stress,
            "W_deck": panel.hull.deck_modulus,
            "E": panel.youngs_modulus,
            "l": panel.span,
            "p": panel.loads.pressure,
        }
        self._index = {member.name: index for index, member in enumerate(panel.members)}
        self._scaled_by_k = {index for index, member in enumerate(panel.members) if member.known_tripping}
        self.intact = self.cases(())

    def indices(self, names: Collection[str]) -> set[int]:
        return {self._index[name] for name in names}

    def cases(self, lost_names: Collection[str]) -> list[Case]:
        grid = self.grid([lost_names])
        return [grid.at(0, mode) for mode in np.flatnonzero(grid.index[0] >= 0).tolist()]

    def grid(self, losses: Sequence[Collection[str]], monitor: Monitor = SILENT) -> CaseGrid:
        """Apart from k, a member feels only the losses next to it, so most configurations share its cases."""
        cases: list[Case] = []
        known: dict[tuple[object, ...], list[int]] = {}
        rows: list[list[int]] = []
        factors = []
        for names in losses:
            monitor.tick(len(rows) / len(losses))
            lost, row = self.indices(names), list[int]()
            factors.append(self.layout.load_factor(lost))
            for index, modes in enumerate(self._modes):
                if index in lost or not modes:
                    row += [-1] * len(modes)
                    continue
                k = factors[-1] if index in self._scaled_by_k else 1.0
                key = (index, k, index - 1 in lost, index + 1 in lost, self.layout.supports(index, lost))
                if key not in known:
                    build = self._plate if self.panel.members[index].is_plate else self._longitudinal
                    own = list(build(index, lost, self._common | {"k": k}))
                    known[key] = list(range(len(cases), len(cases) + len(own))) or [-1]
                    cases += own
                row += known[key]
            rows.append(row)
        return CaseGrid(cases, np.array(rows, dtype=np.intp), np.array(factors))

    def mode_case(self, index: int, mode: ModeType, lost: set[int], k: float) -> Case | None:
        """One mode of the member with this index; None for a plate that has become part of another."""
        build = self._plate if self.panel.members[index].is_plate else self._longitudinal
        return next((case for case in build(index, lost, self._common | {"k": k}) if case.mode == mode), None)

    def _case(self, member: Member, mode: ModeType, inputs: dict[str, float]) -> Case:
        method, known, symbol = self.panel.method, member.known(mode), KEY_SYMBOL[mode]
        bending = self.loads.greater if mode == "bending" else self.loads.compressing
        eta = getattr(method, f"eta_{mode}", 1.0) if method.usage_factors else 1.0
        inputs = inputs | {"Ms": bending.still_water, "Mw": bending.wave, "eta": eta}
        if member.stress_share is not None:  # it lies nearer to the neutral axis than the panel's worst point
            inputs |= {key: member.stress_share * inputs[key] for key in ("r", "sigma_a")}
        variant: str = self.panel.fatigue.source if mode == "fatigue" else member.type
        if mode == "plate" and inputs["s"] > inputs["l"]:
            variant = WIDE_PLATE
        if known is not None and mode == "fatigue":
            inputs[symbol] = known
        elif known is not None:  # after a loss it changes in proportion to the computed stress
            computed = mode_sheet(mode, variant).values(inputs | {"p": 1.0}, [symbol])[symbol]
            inputs[symbol] = known * (computed / self._computed_intact.setdefault((member.name, mode), computed))
        # A known stress has no formula through which the steel and the dimensions could scatter it.
        template = _template(mode, variant, tuple(inputs), method.scatter == "basic" and known is None)
        return Case(member.name, mode, template, tuple(inputs[s] for s in template.symbols), known is not None)

    def _plate(self, index: int, lost: set[int], common: dict[str, float]) -> Iterator[Case]:
        """Plates that have become one have one mode, which the first of them carries."""
        member = self.panel.members[index]
        width, plates = self.layout.plate_field(index, lost)
        if next(plate for plate in plates if self.panel.active_modes(plate)) is member:
            thinnest = min(plates, key=lambda plate: plate.size("thickness") - plate.deduction)
            inputs = {
                "s": width,
                "t_pl": thinnest.size("thickness"),
                "t_dp": thinnest.deduction,
                "R": min(plate.yield_stress for plate in plates),
                "psi": max(1.0 if plate.psi is None else plate.psi for plate in plates),
            }
            yield self._case(member, "plate", common | inputs)

    def _longitudinal(self, index: int, lost: set[int], common: dict[str, float]) -> Iterator[Case]:
        member, layout = self.panel.members[index], self.layout
        sides = layout.plates_beside(index)
        plates = [self.panel.members[side] for side in sides if side not in lost]
        width = sum(plate.size("width") for plate in plates)
        inputs = common | profile_inputs(member)
        inputs |= {
            "R": member.yield_stress,
            "k_m": material_factor(member.yield_stress),
            "t_k": member.corrosion_addition or 0.0,
            "s": layout.load_breadth(index, lost),
            "s_p": max(layout.plate_field(side, lost)[0] for side in sides),
            "b_e": width / 2000,
            "t_pl": sum(plate.size("thickness") * plate.size("width") / width for plate in plates),
            "t_dp": sum(plate.deduction * plate.size("width") / width for plate in plates),
        }
        if not self.panel.method.plate_restraint or len(plates) < 2:
            inputs["C"] = 0.0
        for mode in self._modes[index]:
            own = inputs
            if mode == "column":
                own = inputs | {"R": min(each.yield_stress for each in (member, *plates))}
            elif mode == "fatigue":
                own = common | _fatigue_inputs(self.panel.fatigue)
            yield self._case(member, mode, own)


def _fatigue_inputs(fatigue: Fatigue) -> dict[str, float]:
    values = {specs(Fatigue)[key].symbol: getattr(fatigue, key) for key in fatigue.used if key != "source"}
    return {symbol: value for symbol, value in values.items() if value is not None}
