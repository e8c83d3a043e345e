"""Reading and writing project files."""

import re
import tomllib
from os import PathLike
from pathlib import Path
from typing import Any

from shiprel_core.errors import InputError
from shiprel_core.project.atomic import replacing
from shiprel_core.project.model import Project, project_from_data
from shiprel_core.project.text import read_bytes, unicode_text

_LINE = 100
_TABLE_TEXT = re.compile(r"(?!\n)[^\x00-\x09\x0b-\x1f\x7f]*\n")  # whole lines that need no escapes


def load_project(path: str | PathLike[str]) -> Project:
    """Read and check a project file. InputError names the file, the place and the cause of each fault."""
    try:
        return project_from_data(_read(Path(path)))
    except InputError as error:
        raise InputError("\n".join(f"{path}: {line}" for line in str(error).split("\n")), error.notices) from None


def save_project(project: Project, path: str | PathLike[str]) -> None:
    """Write a project file. If that fails with an OSError, a file that was there is unchanged."""
    content = _toml(project.to_data()).encode("utf-8")
    with replacing(Path(path)) as temporary:
        temporary.write_bytes(content)


def _read(path: Path) -> dict[str, Any]:
    content = read_bytes(path)
    try:
        return tomllib.loads(unicode_text(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} is not UTF-8 text. Save the file with the encoding UTF-8.") from None
    except RecursionError:
        raise InputError("The file is nested too deeply to be a project.") from None
    except ValueError as error:
        raise InputError(f"The file is not valid TOML: {error}.") from None


def _is_table(key: str, value: Any) -> bool:
    """Whether a value is written under a heading of its own, as a ship's loading conditions are."""
    return isinstance(value, dict) or (key == "loading" and isinstance(value, list) and bool(value))


def _toml(data: dict[str, Any]) -> str:
    """A table for each part of an analysis, and one line for each member, mode or variable."""
    import tomlkit  # kept off the path of opening a project

    def inline(value: Any) -> Any:
        if isinstance(value, dict):
            table = tomlkit.inline_table()
            table.update({key: inline(each) for key, each in value.items() if each != [] or key == "stiffeners"})
            return table
        if isinstance(value, list):
            array = tomlkit.array()
            array.extend(map(inline, value))
            return array
        if isinstance(value, str) and _TABLE_TEXT.fullmatch(value) and "'''" not in value:
            return tomlkit.string(value, literal=True, multiline=True)
        return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value

    def section(values: dict[str, Any], nested: bool) -> Any:
        table = tomlkit.table()
        for key, value in sorted(values.items(), key=lambda item: nested and _is_table(*item)):
            if value == {}:
                continue
            if nested and isinstance(value, list) and _is_table(key, value):
                table[key] = conditions = tomlkit.aot()
                for each in value:
                    conditions.append(section(each, False))
                continue
            table[key] = section(value, False) if nested and isinstance(value, dict) else inline(value)
            if isinstance(value, list) and len(table[key].as_string()) > _LINE:
                table[key].multiline(True)
        return table

    document = tomlkit.document()
    for key, value in data.items():
        if not isinstance(value, list):
            document[key] = section(value, False) if isinstance(value, dict) else value
        elif value:
            document[key] = tables = tomlkit.aot()
            for each in value:
                tables.append(section(each, True))
    return tomlkit.dumps(document)
