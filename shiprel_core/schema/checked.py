"""Records that a program builds and changes, which are checked as a file is."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Self

from shiprel_core.schema.checking import check
from shiprel_core.schema.fields import Record


class Checked(Record):
    """A record that cannot be built or copied into an invalid state: InputError names each fault."""

    if not TYPE_CHECKING:  # a type checker sees the fields as the arguments

        def __init__(self, /, **values: Any) -> None:
            self.__setstate__(check(type(self), values).__getstate__())

        # This keeps pydantic from calling it for each record that it reads.
        __init__.__pydantic_base_init__ = True

    def changed(self, **values: Any) -> Self:
        """Return a checked copy with other values for some fields. None empties an optional one."""
        kept = {key: getattr(self, key) for key in self.model_fields_set}
        return check(type(self), kept | values)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Return a copy. With an update it is the same as `changed`."""
        return self.changed(**update) if update else super().model_copy(deep=deep)
