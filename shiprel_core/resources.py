"""Where the examples, tables and icons are, in a checkout and in an installed wheel."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent / "resources"
_MANUAL = (
    "window",
    "lessons",
    "theory",
    "ship",
    "panel",
    "event-systems",
    "reliability",
    "hull-girder",
    "section-flooding",
    "studies",
    "report",
    "validation",
    "interfaces",
    "limits",
    "performance",
    "architecture",
)


@dataclass(frozen=True)
class Example:
    path: Path
    title: str
    description: str


def resource(*parts: str) -> Path:
    return _ROOT.joinpath(*parts)


def examples() -> list[Example]:
    """The example projects, in the order of their file names."""
    found = []
    for path in sorted(resource("examples").glob("*.shiprel")):
        data = tomllib.loads(path.read_text(encoding="utf-8"))
        found.append(Example(path, data["title"], data["description"]))
    return found


def manual_pages() -> list[Path]:
    """In the order of reading."""
    folder = _ROOT / "docs" if _ROOT.name == "bundled" else _PACKAGE.parent / "docs"
    return [folder / f"{name}.md" for name in _MANUAL if (folder / f"{name}.md").exists()]
