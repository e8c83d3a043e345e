"""A pillar in compression: its inputs, and the stresses at which it yields and buckles."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, model_validator

from shiprel_core.analyses.common.target import StatedPeriod, Targeted
from shiprel_core.errors import Notice
from shiprel_core.reliability.sheet import Sheet, Step, WorkedStep
from shiprel_core.rules.ur_s11 import critical_stress
from shiprel_core.schema.analysis import SystemAnalysis
from shiprel_core.schema.assumed import StartingValues, assumed_field
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Number, choice, part, quantity, specs
from shiprel_core.schema.variables import Uncertainty, scatter
from shiprel_core.ship.profiles import read_profile
from shiprel_core.ship.steel import YOUNGS_MODULUS, as_yield_stress

SECTION_KEYS = {"rectangle": ("width", "depth"), "tube": ("diameter", "wall")}


def _size(label: str, symbol: str, help: str) -> Any:
    return quantity(label, symbol, "mm", 0.5, 5000, help, None, step=0.5)


def _section_of(profile: str) -> dict[str, Any]:
    bar = read_profile(profile)
    if bar.shape not in ("flat", "tube"):
        raise ValueError('A pillar is a flat bar or a tube, such as "FB 40x25" or "CHS 168.3x8". Other shapes twist.')
    section = "tube" if bar.shape == "tube" else "rectangle"
    return {"section": section} | dict(zip(SECTION_KEYS[section], (bar.web_height, bar.web_thickness), strict=True))


class PillarUncertainties(Checked):
    """The scatter of each quantity about its nominal value."""

    load: Uncertainty = scatter("Load", "F", "Of the axial force.", "normal", 0.30)
    area: Uncertainty = scatter("Area", "A", "Of the cross-section.", "normal", 0.10)
    yield_stress: Uncertainty = scatter("Yield stress", "R", "Of the steel.", "lognormal", 0.06)
    critical_stress: Uncertainty = scatter("Critical stress", "sigma_c", "Of each buckling mode.", "lognormal", 0.07)


class Pillar(StatedPeriod, Targeted, SystemAnalysis):
    """A straight bar or tube under an axial force. Sizes are in mm."""

    kind: Literal["pillar"]
    section: Literal["rectangle", "tube"] = choice(
        "Section",
        {"rectangle": "Rectangular bar", "tube": "Round tube"},
        "The shape of the cross-section.",
        "rectangle",
    )
    width: Number | None = _size("Width", "a", "The side along the x axis.")
    depth: Number | None = _size("Depth", "b", "The side along the y axis.")
    diameter: Number | None = _size("Outer diameter", "D", "Of the tube.")
    wall: Number | None = _size("Wall thickness", "t", "Of the tube.")
    length: Number = quantity("Length", "l", "mm", 50, 50_000, "Between its supports.")
    end_factor: Number = quantity(
        "End factor", "K", "", 0.5, 2.5, "Buckling length over length: 1 pinned, 0.5 fixed, 2 with one end free.", 1.0
    )
    yield_stress: Annotated[Number, BeforeValidator(as_yield_stress)] = quantity(
        "Yield stress", "R", "MPa", 100, 1000, "Of the steel. A grade such as AH36 stands for its own.", 235.0
    )
    youngs_modulus: Number = quantity("Young's modulus", "E", "MPa", 50_000, 250_000, "Of the steel.", YOUNGS_MODULUS)
    load: Number = quantity("Load", "F", "kN", 0.001, 1e6, "The compressive force along its axis.")
    uncertainty: PillarUncertainties = part("Uncertainty", PillarUncertainties.model_construct())
    assumed: StartingValues | None = assumed_field()

    @model_validator(mode="before")
    @classmethod
    def _in_own_keys(cls, data: Any) -> Any:
        """Let a `grade` and a `profile` stand for the steel and the section, as they do in a ship."""
        if not isinstance(data, Mapping):
            return data
        own = {key: value for key, value in data.items() if key not in ("grade", "profile")}
        meant = {"yield_stress": data["grade"]} if "grade" in data else {}
        if "profile" in data:
            meant |= _section_of(str(data["profile"]))
        if twice := sorted(own.keys() & meant.keys()):
            raise ValueError(f'"{twice[0]}" is given twice: by itself, and by a grade or a profile.')
        return own | meant

    def unused(self) -> list[tuple[str, ...]]:
        return [("assumed",)]

    @property
    def used(self) -> tuple[str, ...]:
        """The fields that its section uses."""
        return (
            "section",
            *SECTION_KEYS[self.section],
            "length",
            "end_factor",
            "yield_stress",
            "youngs_modulus",
            "load",
        )

    @property
    def axes(self) -> tuple[str, ...]:
        """A tube is the same about every axis, so it has one buckling mode."""
        return ("x", "y") if self.section == "rectangle" else ("x",)

    def workings(self) -> list[WorkedStep]:
        """Up to the area A and the critical stresses sigma_cx and sigma_cy."""
        if self.section == "rectangle":
            area, inertias = "a * b", {"x": "a * b^3 / 12", "y": "b * a^3 / 12"}
        else:
            area, inertias = "pi * t * (D - t)", {"x": "pi * (D^4 - (D - 2 * t)^4) / 64"}
        steps = [Step("A", area, "mm²", "Area")]
        for axis, inertia in inertias.items():
            steps += [
                Step(f"I_{axis}", inertia, "mm⁴", f"Moment of inertia about {axis}"),
                Step(f"sigma_E{axis}", f"pi^2 * E * I_{axis} / (A * (K * l)^2)", "MPa", "Euler stress"),
                critical_stress(axis),
            ]
        values = {specs(Pillar)[key].symbol: getattr(self, key) for key in self.used[1:]}
        return Sheet(steps).work(values, [f"sigma_c{axis}" for axis in self.axes])

    def faults(self) -> Iterator[Notice]:
        for key in (key for keys in SECTION_KEYS.values() for key in keys):
            spec = specs(Pillar)[key]
            if key in self.used and getattr(self, key) is None:
                yield Notice(f"{spec.label} is missing. It must be {spec.limits}.", (key,))
            elif key not in self.used and getattr(self, key) is not None:
                yield Notice(f'{spec.label} does not apply to the section "{self.section}".', (key,))
        if self.diameter and self.wall and 2 * self.wall > self.diameter:
            yield Notice(f"The wall cannot be thicker than the radius, {self.diameter / 2:g} mm.", ("wall",))
        for key in (key for key in ("max_lost", "max_adjacent") if getattr(self, key)):
            yield Notice("A pillar has no redundant member.", (key,))
