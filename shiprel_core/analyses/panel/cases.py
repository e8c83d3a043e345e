"""Each failure mode of a panel in a given configuration: its sheet, its numbers and what is random in it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property, lru_cache
from itertools import islice
from typing import Literal, TypeAlias

import numpy as np

from shiprel_core.analyses.panel.case_grid import Case, CaseGrid, Template
from shiprel_core.analyses.panel.governing import Screened, screened
from shiprel_core.analyses.panel.hull_loads import hull_loads
from shiprel_core.analyses.panel.inputs import Panel
from shiprel_core.analyses.panel.layout import Layout
from shiprel_core.analyses.panel.load_cases import ALONE, LoadCases, Surroundings, typed_cases
from shiprel_core.analyses.panel.member_inputs import field_inputs, inputs_of_2003, stiffener_inputs
from shiprel_core.analyses.panel.members import THESIS_MODES, Member, ModeType
from shiprel_core.analyses.panel.sheets import BRANCHES, Variant, case_sheet
from shiprel_core.analyses.panel.solving import betas_of
from shiprel_core.arrays import Array, Batched
from shiprel_core.monitor import SILENT, Monitor
from shiprel_core.reliability.program import Program
from shiprel_core.reliability.sheet import Sheet
from shiprel_core.rules.dnv_2003 import BENDING_BRANCHES, WIDE_PLATE, mode_sheet
from shiprel_core.rules.sn_fatigue import Fatigue
from shiprel_core.schema.fields import specs

Strength: TypeAlias = Literal["stresses", "basic", "steel", "fatigue"]

# Which entry of the uncertainty table scatters which symbol. A sheet with a load case has factors f in place of the
# moments, the pressure and the modulus themselves.
SHARED = {
    "Ms": "still_water",
    "f_s": "still_water",
    "Mw": "wave",
    "f_w": "wave",
    "p": "pressure",
    "f_p": "pressure",
    "W_deck": "deck_modulus",
    "f_W": "deck_modulus",
    "x_s": "still_water_model",
    "x_w": "wave_model",
    "x_sw": "nonlinear_model",
    "x_u": "strength_model",
}
_OWN: dict[Strength, dict[str, str]] = {
    "stresses": {"x_c": "critical_stress", "x_p": "bending_stress"},
    "basic": {
        "R": "yield_stress",
        "E": "youngs_modulus",
        "t_pl": "plate_thickness",
        "t": "section_thickness",
        "t_fl": "section_thickness",
        "h": "height",
        "h_w": "height",
    },
    "steel": {"x_R": "yield_stress"},
    "fatigue": {"T": "fatigue_life", "Delta": "miner_sum", "x_K": "sn_constant", "x_B": "stress_range"},
}
SCATTER = SHARED | {symbol: key for own in _OWN.values() for symbol, key in own.items()}
_FACTORS = {symbol: 1.0 for symbol in SCATTER if symbol.startswith(("x_", "f_", "Delta"))}

_SAME_BETA = 0.005  # within this, the load case with the greatest usage stands

# The quantity that a known value replaces.
KEY_SYMBOL: dict[str, str] = dict.fromkeys(THESIS_MODES, "sigma_c") | {"bending": "sigma_p", "fatigue": "T"}


def uncertainties_in_use(rules: str, scatter: str, fatigue_source: str | None) -> set[str]:
    """The entries of the uncertainty table that can take effect. A known stress or life may stand anywhere."""
    keys = {*SHARED.values(), *_OWN["steel" if rules == "ur_s35" else "stresses"].values()}
    if rules != "ur_s35" and scatter == "basic":
        keys |= set(_OWN["basic"].values())
    if fatigue_source is not None:
        keys |= {"fatigue_life"} if fatigue_source == "given" else set(_OWN["fatigue"].values())
    return keys


@lru_cache(maxsize=512)
def _template(sheet: Sheet, margins: tuple[str, ...], given: tuple[str, ...], own: Strength, sagging: bool) -> Template:
    """The waves' nonlinearity acts in sagging alone, so in hogging its factor stays 1."""
    used = sheet.needed(margins, given)[1]
    scatter = _OWN[own] if own == "fatigue" else SHARED | _OWN[own]
    pairs = tuple(pair for pair in scatter.items() if pair[0] in used and (sagging or pair[0] != "x_sw"))
    return Template(sheet, margins, tuple(symbol for symbol in given if symbol in used), pairs)


def _worked_out(sheet: Sheet, symbol: str, columns: Mapping[str, Batched], rows: int) -> Array:
    return np.broadcast_to(Program(sheet.definitions[symbol], (), columns, sheet.definitions).value(()), rows)


def nominal_values(cases: Sequence[Case], symbol: str) -> Array:
    """Return a result of each case's sheet with nominal values; NaN where the sheet has no such step."""
    values, groups = np.full(len(cases), np.nan), dict[Template, list[int]]()
    for index, case in enumerate(cases):
        if symbol in case.template.sheet.definitions:
            groups.setdefault(case.template, []).append(index)
    for template, own in groups.items():
        columns = dict(zip(template.symbols, np.array([cases[index].numbers for index in own]).T, strict=True))
        values[own] = _worked_out(template.sheet, symbol, columns, len(own))
    return values


def without_effective_web(cases: Sequence[Case]) -> list[Case]:
    """Return the cases of flat bars whose web UR S35 reduces to nothing."""
    return [case for case, share in zip(cases, nominal_values(cases, "r_w"), strict=True) if share <= 0]


class PanelModel:
    """The cases of a panel. `modes` are those of each member, if they are not the ones that are switched on."""

    def __init__(
        self, panel: Panel, surroundings: Surroundings = ALONE, modes: Sequence[Sequence[ModeType]] | None = None
    ) -> None:
        self.panel, self.surroundings = panel, surroundings
        self.loads = hull_loads(panel)
        self.layout = Layout(panel)
        self._modes = [panel.active_modes(member) for member in panel.members] if modes is None else modes
        # The computed stresses that known ones replace. The intact panel's cases fill this, so they come first.
        self._computed_intact: dict[tuple[str, str], float] = {}
        self._common = _FACTORS | {"E": panel.youngs_modulus, "l": panel.span}
        self._index = {member.name: index for index, member in enumerate(panel.members)}
        self._scaled_by_k = {index for index, member in enumerate(panel.members) if member.known_tripping}
        self._load_cases: dict[int, LoadCases] = {}
        self._screened = self._screened_load_cases()
        self._governing = self._governing_load_cases()
        self.intact = self.cases(())

    def varied(self, absent: str | None, share: float | None) -> "PanelModel":
        """Return the same with a member that keeps nothing once it is lost, or with another share for the rest."""
        model, layout = copy(self), copy(self.layout)
        model.layout = layout
        layout.absent = frozenset(self.indices([] if absent is None else [absent]))
        layout.kept_share = layout.kept_share if share is None else share
        return model

    def at_greatest_usage(self) -> "PanelModel":
        """Return the same with each mode in the load case that is its worst at nominal loads."""
        model = copy(self)
        model._governing = {key: each.candidates[0] for key, each in self._screened.items()}
        model.intact = model.cases(())
        return model

    def indices(self, names: Collection[str]) -> set[int]:
        """Return the places of some members in the panel."""
        return {self._index[name] for name in names}

    @cached_property
    def usages(self) -> Array:
        """The usage of each intact mode at nominal loads, which is the greatest of its load cases. Fatigue has none."""
        return usages_of([self])[0]

    def cases(self, lost_names: Collection[str]) -> list[Case]:
        """Return the modes of what stands when these members are lost."""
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
                    known[key] = []
                    for case in self._member_cases(index, modes, lost, k):
                        known[key].append(-1 if case is None else len(cases))
                        if case is not None:
                            cases.append(case)
                row += known[key]
            rows.append(row)
        return CaseGrid(cases, np.array(rows, dtype=np.intp), np.array(factors))

    def mode_case(self, index: int, mode: ModeType, lost: set[int], k: float) -> Case | None:
        """One mode of the member with this index; None for a plate that has become part of another."""
        return self._member_cases(index, [mode], lost, k)[0]

    def _takes_load_case(self, mode: ModeType) -> bool:
        return mode != "fatigue" and (self.panel.by_s35 or mode not in THESIS_MODES)

    def _member_cases(self, index: int, modes: Iterable[ModeType], lost: set[int], k: float) -> list[Case | None]:
        member, cases = self.panel.members[index], list[Case | None]()
        sizes: dict[bool, dict[str, float]] = {}
        for mode in modes:
            loaded = self._takes_load_case(mode)
            if loaded not in sizes:
                sizes[loaded] = self._sizes(index, lost, loaded=loaded) | {"k": k}
            if member.is_plate and not self._carries(index, mode, lost):
                cases.append(None)
            elif loaded:
                cases.append(self._loaded_case(index, mode, sizes[loaded], self._governing[index, mode]))
            else:
                cases.append(self._thesis_case(member, mode, sizes[loaded]))
        return cases

    def _sizes(self, index: int, lost: set[int], *, loaded: bool) -> dict[str, float]:
        if self.panel.members[index].is_plate:
            return self._common | field_inputs(self.layout, index, lost, self.surroundings)
        if not loaded:
            return self._common | inputs_of_2003(self.layout, index, lost)
        return self._common | stiffener_inputs(self.layout, index, lost, self.surroundings)

    def _carries(self, index: int, mode: ModeType, lost: set[int]) -> bool:
        """Plates that have become one buckle and form hinges as one, and the first of them carries those modes."""
        if not lost or mode in ("tension", "compression"):
            return True
        plates = (self._index[plate.name] for plate in self.layout.plate_field(index, lost)[1])
        return next(plate for plate in plates if mode in self._modes[plate]) == index

    def load_cases(self, index: int, mode: ModeType | None = None) -> LoadCases:
        """Return the load cases that a member meets."""
        member = self.panel.members[index]
        if mode == "bending" and member.name in self.surroundings.at_tops:
            return self.surroundings.at_tops[member.name]
        if index not in self._load_cases:
            share = 1.0 if member.stress_share is None else member.stress_share
            of_ship = self.surroundings.cases.get(member.name)
            self._load_cases[index] = of_ship or typed_cases(self.panel, self.loads, share)
        return self._load_cases[index]

    def _sheet(self, index: int, mode: ModeType, sizes: Mapping[str, float]) -> Sheet:
        member, profile = self.panel.members[index], ""
        wide: tuple[bool, ...] = ()
        if mode in ("plate", "plate_pressure"):
            wide = (sizes["s"] > sizes["l"],)
        elif mode not in ("tension", "compression"):
            wide, profile = (sizes["s_1"] > 1000 * sizes["l"], sizes["s_2"] > 1000 * sizes["l"]), member.type
        of_design_sets, seamed = self.load_cases(index).of_design_sets, bool(self.surroundings.narrowed)
        return case_sheet(Variant(mode, profile, wide, self.panel.by_s35, of_design_sets, seamed))

    def _screened_load_cases(self) -> dict[tuple[int, ModeType], Screened]:
        """Return for each mode of each member its greatest usage, and the load cases that may have the least β."""
        groups: dict[Sheet, list[tuple[int, ModeType, dict[str, float]]]] = {}
        for index, modes in enumerate(self._modes):
            if loaded := [mode for mode in modes if self._takes_load_case(mode)]:
                sizes = self._sizes(index, set(), loaded=True) | {"k": 1.0}
                for mode in loaded:
                    groups.setdefault(self._sheet(index, mode, sizes), []).append((index, mode, sizes))
        found: dict[tuple[int, ModeType], Screened] = {}
        for sheet, group in groups.items():
            met = [self.load_cases(index, mode) for index, mode, _ in group]
            used = sheet.needed(["usage"], group[0][2].keys() | met[0].columns.keys())[1]
            rows = [each.distinct(used) for each in met]
            counts = [len(each) for each in rows]
            columns = {
                symbol: np.concatenate([each.columns[symbol][own] for each, own in zip(met, rows, strict=True)])
                if symbol in met[0].columns
                else np.repeat([sizes[symbol] for _, _, sizes in group], counts)
                for symbol in used
            }
            sagging = np.concatenate([each.sagging[own] for each, own in zip(met, rows, strict=True)])
            results = screened(sheet, columns, sagging, counts, self.panel.uncertainty)
            for (index, mode, _), own, result in zip(group, rows, results, strict=True):
                found[index, mode] = Screened(result.usage, tuple(own[list(result.candidates)].tolist()))
        return found

    def _governing_load_cases(self) -> dict[tuple[int, ModeType], int]:
        """Return for each mode of each member the load case with the least β. It keeps that after a loss."""
        governing = {key: each.candidates[0] for key, each in self._screened.items()}
        contested = {key: each.candidates for key, each in self._screened.items() if len(each.candidates) > 1}
        if not contested:
            return governing
        cases: list[Case] = []
        for (index, mode), candidates in contested.items():
            sizes = self._sizes(index, set(), loaded=True) | {"k": 1.0}
            cases += (self._loaded_case(index, mode, sizes, chosen) for chosen in candidates)
        betas = iter(betas_of(cases, self.panel.uncertainty).tolist())
        for key, candidates in contested.items():
            own = np.fromiter(islice(betas, len(candidates)), float)
            own[1:] = np.where(np.isnan(own[1:]), np.inf, own[1:] + _SAME_BETA)
            governing[key] = candidates[int(own.argmin())]
        return governing

    def greatest_usage(self, case: Case) -> tuple[float, str]:
        """Return the greatest usage of a mode that takes a load case, and the name of the one in which it is found."""
        index = self._index[case.member]
        usage, candidates = self._screened[index, case.mode]
        return usage, self.load_cases(index, case.mode).names[candidates[0]]

    def _loaded_case(self, index: int, mode: ModeType, sizes: dict[str, float], chosen: int) -> Case:
        member, met = self.panel.members[index], self.load_cases(index, mode)
        inputs = sizes | met.inputs(chosen)
        if mode in ("tension", "compression"):  # a plate keeps its own steel, also as part of a wider field
            inputs["R"] = member.yield_stress
        margins = BRANCHES.get(mode, ("g",))
        own: Strength = "steel" if self.panel.by_s35 else self.panel.method.scatter
        template = _template(self._sheet(index, mode, sizes), margins, tuple(inputs), own, bool(met.sagging[chosen]))
        return Case(member.name, mode, template, tuple(inputs[s] for s in template.symbols), False, met.names[chosen])

    def _thesis_case(self, member: Member, mode: ModeType, sizes: dict[str, float]) -> Case:
        panel, known, symbol = self.panel, member.known(mode), KEY_SYMBOL[mode]
        bending = self.loads.greater if mode == "bending" else self.loads.compressing
        # It may lie nearer to the neutral axis than the panel's worst point.
        share = 1.0 if member.stress_share is None else member.stress_share
        inputs = self._common | {"k": sizes["k"]} | _fatigue_inputs(panel.fatigue) if mode == "fatigue" else dict(sizes)
        inputs |= {
            "r": share * self.loads.ratio,
            "sigma_a": share * self.loads.compressing.stress,
            "W_deck": panel.hull.deck_modulus,
            "p": panel.loads.pressure,
            "Ms": bending.still_water,
            "Mw": bending.wave,
            "eta": getattr(panel.method, f"eta_{mode}", 1.0) if panel.method.usage_factors else 1.0,
        }
        if mode == "column":
            inputs["R"] = inputs["R_least"]
        variant: str = panel.fatigue.source if mode == "fatigue" else member.type
        sheet = mode_sheet(mode, WIDE_PLATE if mode == "plate" and inputs["s"] > inputs["l"] else variant)
        if known is not None and mode == "fatigue":
            inputs[symbol] = known
        elif known is not None:  # after a loss it changes in proportion to the computed stress
            computed = sheet.values(inputs | {"p": 1.0}, [symbol])[symbol]
            inputs[symbol] = known * (computed / self._computed_intact.setdefault((member.name, mode), computed))
        # A known stress has no formula through which the steel and the dimensions could scatter it.
        own: Strength = "fatigue" if mode == "fatigue" else panel.method.scatter if known is None else "stresses"
        margins = BENDING_BRANCHES if mode == "bending" else ("g",)
        template = _template(sheet, margins, tuple(inputs), own, bending is self.loads.sagging)
        return Case(member.name, mode, template, tuple(inputs[s] for s in template.symbols), known is not None)


def intact_betas(model: PanelModel, monitor: Monitor = SILENT) -> Array:
    """Return FORM's β of each mode with no member lost; NaN where it has none."""
    return betas_of(model.intact, model.panel.uncertainty, monitor)


def usages_of(models: Sequence[PanelModel]) -> list[Array]:
    """Return the `usages` of several panels, which cost next to nothing if they are worked out together."""
    pairs = [(model, case) for model in models for case in model.intact]
    usages = np.array([model.greatest_usage(case)[0] if case.load_case else np.nan for model, case in pairs])
    of_thesis = [place for place, (_, case) in enumerate(pairs) if not case.load_case]
    usages[of_thesis] = nominal_values([pairs[place][1] for place in of_thesis], "usage")
    return np.split(usages, np.cumsum([len(model.intact) for model in models])[:-1])


def _fatigue_inputs(fatigue: Fatigue) -> dict[str, float]:
    values = {specs(Fatigue)[key].symbol: getattr(fatigue, key) for key in fatigue.used if key != "source"}
    return {symbol: value for symbol, value in values.items() if value is not None}
