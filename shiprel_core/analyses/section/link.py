"""How another analysis refers to a midship section."""

from typing import Any

from shiprel_core.analyses.section.inputs import Section
from shiprel_core.schema.fields import Record, Spec, field, part


def section_field(help: str) -> Any:
    """Its choices are the project's sections, which the page fills in."""
    return field(Spec("choice", "Midship section", help, blank="none"), None)


class SectionLink(Record):
    section: Section | None = part("Section", None)
