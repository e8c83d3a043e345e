"""A plate or a longitudinal of a panel."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import AfterValidator, model_validator

from shiprel_core.errors import Notice, suggestion
from shiprel_core.formatting import exact
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Flag, Number, Spec, Text, choice, field, flag, quantity, specs, text
from shiprel_core.ship.profiles import PROFILE_HELP, BulbFlat, Profile, bulb_flats, catalogue_name, read_profile
from shiprel_core.ship.steel import GRADES, YieldStress

ModeType: TypeAlias = Literal[
    "plate",
    "plate_pressure",
    "bending",
    "tripping",
    "column",
    "stiffener_induced",
    "plate_induced",
    "overall",
    "web",
    "flange",
    "tension",
    "compression",
    "fatigue",
]
MemberType: TypeAlias = Literal["plate", "bulb", "tee", "angle", "flat", "support"]
Rules: TypeAlias = Literal["ur_s35", "dnv_2003"]

MODE_NAMES: dict[ModeType, str] = {
    "plate": "buckling",
    "plate_pressure": "hinges under pressure",
    "bending": "bending",
    "tripping": "tripping",
    "column": "column buckling",
    "stiffener_induced": "stiffener-induced buckling",
    "plate_induced": "plate-induced buckling",
    "overall": "overall buckling",
    "web": "web buckling",
    "flange": "flange buckling",
    "tension": "yield in tension",
    "compression": "yield in compression",
    "fatigue": "fatigue",
}
# The modes of the thesis. A known value can stand for each of them.
THESIS_MODES: tuple[ModeType, ...] = ("plate", "bending", "tripping", "column", "web", "fatigue")
# A member's keys that only the formulas of 2003 read.
KEYS_OF_2003 = (*(f"known_{mode}" for mode in THESIS_MODES if mode != "fatigue"), "corrosion_addition")
# The modes that only one of the two rules has.
_ONLY_IN: dict[ModeType, Rules] = {
    "tripping": "dnv_2003",
    "column": "dnv_2003",
    "stiffener_induced": "ur_s35",
    "plate_induced": "ur_s35",
}
_OF_PLATES: tuple[ModeType, ...] = ("plate", "plate_pressure")
_OF_ALL: tuple[ModeType, ...] = ("tension", "compression")
TYPE_NAMES = {
    "plate": "Plate",
    "bulb": "Bulb flat",
    "tee": "T bar",
    "angle": "Angle",
    "flat": "Flat bar",
    "support": "Rigid support",
}
TYPE_OF_SHAPE: dict[str, MemberType] = {"bulb": "bulb", "T": "tee", "angle": "angle", "flat": "flat"}

# The dimensions that each type must have, with the values that a new member starts from.
DIMENSIONS: dict[str, dict[str, Any]] = {
    "plate": {"width": 800.0, "thickness": 14.0},
    "bulb": {"profile": "HP220x11.5"},
    "tee": {"height": 300.0, "thickness": 12.0, "flange_width": 120.0, "flange_thickness": 15.0},
    "angle": {"height": 250.0, "thickness": 11.0, "flange_width": 90.0, "flange_thickness": 15.0},
    "flat": {"height": 200.0, "thickness": 16.0},
    "support": {},
}
_COMMON = ("yield_stress", "deduction", "redundant", "modes_off", "stress_share")


def modes_in(rules: str | None) -> list[ModeType]:
    """Return the modes that go with these rules, or with None all."""
    return [mode for mode in MODE_NAMES if rules is None or _ONLY_IN.get(mode, rules) == rules]


@cache
def modes_of(member_type: str, rules: str | None = None) -> tuple[ModeType, ...]:
    """Return the modes in which a member of this type can fail. A rigid support has none."""
    if member_type == "support":
        return ()
    if member_type == "plate":
        return (*_OF_PLATES, *_OF_ALL)
    lacking = _OF_PLATES if member_type in ("tee", "angle") else (*_OF_PLATES, "flange")
    return tuple(mode for mode in modes_in(rules) if mode not in lacking)


@cache
def keys_of(member_type: str) -> tuple[str, ...]:
    """The keys that a member of this type may have."""
    extra = {"plate": ("psi",), "bulb": ("corrosion_addition",)}.get(member_type, ())
    known = (f"known_{mode}" for mode in modes_of(member_type) if mode in THESIS_MODES)
    return ("name", "type", *DIMENSIONS.get(member_type, ()), *_COMMON, *extra, *known)


def retyped(member: Mapping[str, Any], member_type: str) -> dict[str, Any]:
    """A member's data turned into another type. Known stresses belong to the old section and are dropped."""
    keys = [key for key in keys_of(member_type) if key in member and not key.startswith("known_")]
    data = {**DIMENSIONS[member_type], **{key: member[key] for key in keys}, "type": member_type}
    data["modes_off"] = [mode for mode in member.get("modes_off", ()) if mode in modes_of(member_type)]
    return data


def sizes_of(profile: Profile) -> dict[str, Any]:
    """Return the type and the dimensions of a longitudinal with this profile."""
    if profile.bulb is not None:
        return {"type": "bulb", "profile": profile.bulb.name}
    if profile.shape == "tube":
        raise ValueError(f"A tube is no longitudinal. Write one as {PROFILE_HELP}.")
    web = {"height": profile.web_height, "thickness": profile.web_thickness}
    flange = {"flange_width": profile.flange_width, "flange_thickness": profile.flange_thickness}
    member_type = "angle" if profile.shape == "bulb" else TYPE_OF_SHAPE[profile.shape]
    return {"type": member_type} | web | (flange if profile.flange_width else {})


def in_own_keys(member: Mapping[str, Any]) -> dict[str, Any]:
    """Return a member's data with a `grade`, and a `profile` of any shape, turned into its own keys."""
    data = dict(member)
    if "grade" in data:
        if "yield_stress" in data:
            raise ValueError("Give a grade or a yield stress; not both.")
        data["yield_stress"] = data.pop("grade")
    if isinstance(profile := data.get("profile"), str) and data.get("type") not in ("bulb", "plate", "support"):
        sizes = sizes_of(read_profile(profile))
        del data["profile"]
        if any(data.get(key, value) != value for key, value in sizes.items()):
            raise ValueError(f'The profile "{profile}" is not of the type and the dimensions that are given beside it.')
        data |= sizes
    return data


def scantlings(member: Mapping[str, Any]) -> str:
    """A member's size as a drawing states it, in mm."""
    size = [
        value if isinstance(value := member.get(key, "?"), str) else exact(value)
        for key in DIMENSIONS.get(member.get("type", ""), ())
    ]
    prefix = {"tee": "T ", "angle": "L ", "flat": "FB "}.get(member.get("type", ""), "")
    return prefix + " + ".join("×".join(size[i : i + 2]) for i in range(0, len(size), 2))


def _dimension(label: str, symbol: str, low: float, high: float, help: str) -> Any:
    return quantity(label, symbol, "mm", low, high, help, None, step=0.5 if "thickness" in label.lower() else 5.0)


def _known(label: str, what: str) -> Any:
    help = f"A known {what}, to take the place of the computed one. The report says so."
    return quantity(label, "", "MPa", 0.1, 1000, help, blank="computed")


class Member(Checked):
    """A plate, a longitudinal, or a rigid support such as a girder or a bulkhead. Sizes are in mm."""

    name: Text = text("Name", "What the member is called in the drawing and the results.")
    type: MemberType = choice("Type", TYPE_NAMES, "A plate, a longitudinal's section, or a girder that cannot fail.")
    profile: Annotated[Text, AfterValidator(catalogue_name)] | None = choice(
        "Profile",
        {name: name for name in bulb_flats()},
        "A bulb flat: height × thickness in mm.",
        None,
        sizes={each.name: each.height for each in sorted(bulb_flats().values(), key=lambda each: each.area)},
    )
    width: Number | None = _dimension("Width", "s", 100, 6000, "The spacing of the supports at its two sides.")
    height: Number | None = _dimension("Web height", "h_w", 30, 4000, "From the plating to the flange.")
    thickness: Number | None = _dimension("Thickness", "t", 2, 100, "Of the plate, or of the web, as built.")
    flange_width: Number | None = _dimension("Flange width", "b_f", 20, 1500, "The whole width of the flange.")
    flange_thickness: Number | None = _dimension("Flange thickness", "t_f", 2, 100, "As built.")
    yield_stress: YieldStress = choice(
        "Steel, yield",
        {stress: f"{stress} MPa" for stress in GRADES.values()},
        f"The steel's minimum yield stress: {', '.join(f'{grade} {stress}' for grade, stress in GRADES.items())} MPa.",
        235,
        sizes={stress: stress for stress in GRADES.values()},
    )
    deduction: Number = quantity(
        "Corrosion deduction", "t_d", "mm", 0, 20, "Taken off each thickness of this member.", 0.0
    )
    corrosion_addition: Number | None = quantity(
        "Rule addition in bending",
        "t_k",
        "mm",
        0,
        10,
        "Raises the bending stress of a bulb flat by 6 % a millimetre and leaves its thickness as it is. "
        "Use either this or the deduction.",
        blank="0",
    )
    psi: Number | None = quantity(
        "Edge stress ratio", "psi", "", 0, 1, "Least over greatest stress across the width.", blank="1, even"
    )
    stress_share: Number | None = quantity(
        "Share of the stress", "", "", 0, 1, "Its hull-girder stress over the panel's, if it is less.", blank="1"
    )
    redundant: Flag = flag(
        "Redundant", "The panel goes on working without this member. Losing any other ends it.", False
    )
    modes_off: tuple[ModeType, ...] = field(
        Spec("names", "Modes left out", "Modes that this member alone skips.", choices=tuple(MODE_NAMES.items())), ()
    )
    known_plate: Number | None = _known("Known buckling stress", "critical stress of the plate")
    known_bending: Number | None = _known("Known bending stress", "stress from lateral pressure")
    known_tripping: Number | None = _known("Known tripping stress", "critical stress in tripping")
    known_column: Number | None = _known("Known column stress", "critical stress as a column")
    known_web: Number | None = _known("Known web stress", "critical stress of the web")
    known_fatigue: Number | None = quantity(
        "Known fatigue life", "", "years", 0.01, 1e6, "This member's own mean life.", blank="as the panel"
    )

    @model_validator(mode="before")
    @classmethod
    def _in_own_keys(cls, data: Any) -> Any:
        return in_own_keys(data) if isinstance(data, Mapping) else data

    @property
    def is_plate(self) -> bool:
        """Whether it is plating, and not something that the plating rests on."""
        return self.type == "plate"

    @property
    def bulb(self) -> BulbFlat:
        """The catalogue's entry, of a bulb flat."""
        return bulb_flats()[str(self.profile)]

    def size(self, key: str) -> float:
        """A dimension in mm; a bulb flat's come from the catalogue, and one that the type lacks is 0."""
        if self.type == "bulb" and key in ("height", "thickness"):
            return float(getattr(self.bulb, key))
        return float(getattr(self, key) or 0.0)

    def known(self, mode: ModeType) -> float | None:
        """Return the known value that takes the place of a mode's computed one, if there is one."""
        value: float | None = getattr(self, f"known_{mode}") if mode in THESIS_MODES else None
        return value

    def faults(self) -> Iterator[Notice]:
        faults = list(self._key_faults())
        yield from faults
        if not faults and self.type != "support":
            thinnest = min(self.size("thickness"), self.flange_thickness or 100)
            if self.deduction > thinnest - 1:
                message = f"A deduction of {self.deduction:g} mm must leave at least 1 of the {thinnest:g} mm."
                yield Notice(message, ("deduction",))
            if self.flange_width and self.flange_width <= max(self.size("thickness"), self.size("flange_thickness")):
                yield Notice("The flange must be wider than it and the web are thick.", ("flange_width",))
            if self.height and self.height <= self.size("thickness"):
                yield Notice("The web must be higher than it is thick.", ("height",))

    def _key_faults(self) -> Iterator[Notice]:
        kind = TYPE_NAMES[self.type]
        for key, spec in specs(Member).items():
            if getattr(self, key) is None:
                if key in DIMENSIONS[self.type]:
                    limits = f" It must be {spec.limits}." if spec.limits else ""
                    yield Notice(f"{spec.label} is missing.{limits}", (key,))
            elif key not in keys_of(self.type):
                yield Notice(f'{spec.label} does not apply to the type "{kind}".', (key,))
        if self.type == "bulb" and self.profile is not None and self.profile not in bulb_flats():
            hint = suggestion(self.profile, bulb_flats())
            yield Notice(f'The catalogue has no bulb flat "{self.profile}".{hint}', ("profile",))
        for mode in self.modes_off:
            if mode not in modes_of(self.type):
                yield Notice(f'The type "{kind}" has no mode "{mode}".', ("modes_off",))
