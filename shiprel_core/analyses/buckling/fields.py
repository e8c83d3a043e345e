"""Fields that hold a number, or a random variable in its place."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Discriminator, Field, Tag

from shiprel_core.schema.fields import REQUIRED, Number, Record, Spec, Text
from shiprel_core.schema.random_variable import RandomVariable
from shiprel_core.ship.profiles import PROFILE_HELP, bulb_flats, read_net_profile
from shiprel_core.ship.steel import GRADE_HELP, Grade, yield_stress

UNSTIFFENED = "none"


def _number_or_table(value: Any) -> str:
    return "<table>" if isinstance(value, Mapping | Record) else "<number>"


def tidied_profile(typed: Any) -> Any:
    """Return a profile in the one way that ShipRel spells it. ValueError says why it is none."""
    if not isinstance(typed, str) or not typed:
        return typed
    return UNSTIFFENED if typed.strip().casefold() == UNSTIFFENED else read_net_profile(typed).name


Uncertain: TypeAlias = Annotated[
    Annotated[Number, Tag("<number>")] | Annotated[RandomVariable, Tag("<table>")], Discriminator(_number_or_table)
]
UncertainGrade: TypeAlias = Annotated[
    Annotated[Grade, Tag("<number>")] | Annotated[RandomVariable, Tag("<table>")], Discriminator(_number_or_table)
]
NetProfile: TypeAlias = Annotated[Text, Field(min_length=1), BeforeValidator(tidied_profile)]


def _field(spec: Spec, default: Any) -> Any:
    """Return a field whose limits are checked by its record, since they cannot be asked of a table."""
    info: Any = Field(None if spec.blank else default)
    info.metadata.append(spec)
    return info


def uncertain(
    label: str, symbol: str, unit: str, low: float, high: float, help: str, default: Any = REQUIRED, **more: Any
) -> Any:
    """Return a field of the type Uncertain. `more` goes to its Spec."""
    return _field(Spec("number", label, help, unit, symbol, low, high, **more), default)


def uncertain_grade(label: str, symbol: str, help: str, default: Any = REQUIRED, blank: str = "") -> Any:
    """Return a field of the type UncertainGrade. Its limits are those of the yield stress."""
    return _field(Spec("text", label, f"{help} {GRADE_HELP}", "", symbol, 100, 1000, blank=blank), default)


def profile_field() -> Any:
    """Return the field of a net profile, which a study can take through the catalogue of bulb flats."""
    help = f'Net: {PROFILE_HELP}. A bulb flat may have any thickness. "{UNSTIFFENED}" is an unstiffened plate.'
    by_area = sorted(bulb_flats().values(), key=lambda bulb: bulb.area)
    sizes = tuple((read_net_profile(bulb.name).name, bulb.height) for bulb in by_area)
    return _field(Spec("text", "Profile", help, sizes=sizes), REQUIRED)


def nominal_value(value: float | str | RandomVariable) -> float:
    """Return the number at which the usage is worked: a variable's characteristic or nominal value, or its mean."""
    if isinstance(value, RandomVariable):
        return value.characteristic_value
    return yield_stress(value) if isinstance(value, str) else value
