"""Input records. A field's label, unit, range and help are stated once, here, for forms, errors and reports."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, ClassVar, Literal, Self, TypeAlias, get_args, get_origin

from pydantic import AllowInfNan, BaseModel, BeforeValidator, ConfigDict, Field, Strict
from pydantic_core import PydanticUndefined

from shiprel_core import formatting
from shiprel_core.errors import Notice, Place

Number: TypeAlias = Annotated[float, Strict(), AllowInfNan(False)]
Whole: TypeAlias = Annotated[
    int,
    Strict(),
    BeforeValidator(lambda value: int(value) if isinstance(value, float) and value.is_integer() else value),
]
Flag: TypeAlias = Annotated[bool, Strict()]
Text: TypeAlias = Annotated[str, Strict()]
Form: TypeAlias = Literal["number", "numbers", "pairs", "text", "names", "flag", "choice", "part"]

REQUIRED: Any = PydanticUndefined


class Record(BaseModel):
    """Frozen inputs that refuse unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    # Fields that hold records which were checked before.
    CHECKED: ClassVar[tuple[str, ...]] = ()

    def faults(self) -> Iterator[Notice]:
        """What is wrong between fields that are each valid alone. Places are relative to this record."""
        return iter(())

    def copy(self, **options: Any) -> Self:
        """The older name of `model_copy`, which pydantic would leave unchecked."""
        return self.model_copy(**options)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Return a copy. What is updated is validated, which pydantic's own would not do."""
        if not update:
            return super().model_copy(deep=deep)
        return self.model_validate({key: getattr(self, key) for key in self.model_fields_set} | dict(update))


@dataclass(frozen=True)
class Spec:
    """How a field is shown. `blank` says what leaving an optional field empty means."""

    form: Form
    label: str
    help: str = ""
    unit: str = ""
    symbol: str = ""
    low: float | None = None
    high: float | None = None
    above: float | None = None
    blank: str = ""
    choices: tuple[tuple[Any, str], ...] = ()
    # For studies: the steps in which it is made, or a number for each choice by which a range picks among them.
    step: float | None = None
    sizes: tuple[tuple[Any, float], ...] = ()

    @property
    def limits(self) -> str:
        unit = f" {self.unit}" if self.unit else ""
        low, high, above = (x if x is None else formatting.exact(x) for x in (self.low, self.high, self.above))
        if low and high:
            return f"from {low} to {high}{unit}"
        parts = [f"{words} {x}" for words, x in (("above", above), ("at least", low), ("at most", high)) if x]
        return " and ".join(parts) + unit if parts else ""

    def show(self, value: Any) -> str:
        """The value as a form or a report prints it. Text that is no valid value is kept as it is."""
        if value is None:
            return ""
        if isinstance(value, list | tuple):
            return "; ".join(self.show(each).replace("; ", " ") for each in value)
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, int) and abs(value) > 1e300:  # no float holds it
            return formatting.scientific(Decimal(value))
        label = dict(self.choices).get(value)
        return label or (formatting.exact(value) if isinstance(value, int | float) else str(value))


def as_list(value: Any) -> Any:
    """Lets a single value stand for a list of one."""
    value = value.tolist() if hasattr(value, "tolist") else value  # a numpy array
    return value if isinstance(value, list | tuple) else [value]


def field(spec: Spec, default: Any = REQUIRED) -> Any:
    """The limits of a list of numbers apply to its entries, and stand in their type."""
    limits: dict[str, Any] = {"ge": spec.low, "le": spec.high, "gt": spec.above} if spec.form == "number" else {}
    info = Field(default, **limits)
    info.metadata.append(spec)
    return info


def quantity(
    label: str,
    symbol: str,
    unit: str,
    low: float | None,
    high: float | None,
    help: str,
    default: Any = REQUIRED,
    *,
    above: float | None = None,
    blank: str = "",
    step: float | None = None,
) -> Any:
    spec = Spec("number", label, help, unit, symbol, low, high, above, blank, step=step)
    return field(spec, None if blank else default)


def choice(
    label: str,
    choices: Mapping[Any, str],
    help: str,
    default: Any = REQUIRED,
    *,
    sizes: Mapping[Any, float] | None = None,
) -> Any:
    return field(
        Spec("choice", label, help, choices=tuple(choices.items()), sizes=tuple((sizes or {}).items())), default
    )


def flag(label: str, help: str, default: bool) -> Any:
    return field(Spec("flag", label, help), default)


def text(label: str, help: str, default: Any = REQUIRED, *, blank: str = "") -> Any:
    return field(Spec("text", label, help, blank=blank), default)


def part(label: str, default: Any = REQUIRED, help: str = "", symbol: str = "") -> Any:
    """A nested record, or a list or table of them."""
    return field(Spec("part", label, help, symbol=symbol), default)


@cache
def specs(record: type[Record]) -> dict[str, Spec]:
    found = {}
    for name, info in record.model_fields.items():
        own = [entry for entry in info.metadata if isinstance(entry, Spec)]
        found[name] = own[0] if own else Spec("text", name.capitalize())
    return found


def record_at(record: type[Record], place: Place) -> type[Record] | None:
    """The type of the record that stands at a place."""
    current: type[Record] | None = record
    in_collection = False
    for key in place:
        if in_collection or isinstance(key, int):
            in_collection = False
        elif current is None or key not in current.model_fields:
            return None
        else:
            annotation = current.model_fields[key].annotation
            current, in_collection = _record_in(annotation), get_origin(annotation) is dict
    return current


def spec_at(record: type[Record], place: Place) -> Spec:
    """The field at a place, or else the nearest field that holds it."""
    for end in range(len(place) - 1, -1, -1):
        owner, key = record_at(record, place[:end]), place[end]
        if owner is not None and isinstance(key, str) and key in owner.model_fields:
            return specs(owner)[key]
        if isinstance(key, str) and end:  # an entry of a table, named by the user
            return replace(spec_at(record, place[:end]), label=key)
    return Spec("part", "The entry")


def _record_in(annotation: Any) -> type[Record] | None:
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)
