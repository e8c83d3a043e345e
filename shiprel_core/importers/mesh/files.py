"""The triangles in an STL or OBJ file."""

import io
import re
import warnings
from pathlib import Path

import numpy as np

from shiprel_core.arrays import Array
from shiprel_core.errors import InputError
from shiprel_core.formatting import count
from shiprel_core.project.text import any_text

SUFFIXES = (".stl", ".obj")
MOST_BYTES, MOST_TRIANGLES = 100_000_000, 500_000
_HEADER, _FACET = 84, 50  # bytes of a binary STL


def read_triangles(path: Path) -> Array:
    """Return x, y and z of the three corners of each triangle. InputError if the file cannot be read whole."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError("A mesh must be an .stl or an .obj file.")
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror}.") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"The file is larger than the limit of {MOST_BYTES // 10**6} MB. Export a coarser mesh.")
    kind = path.suffix.lower()[1:]
    content, stated = _obj(content) if kind == "obj" else _stl(content)
    if stated > MOST_TRIANGLES:
        message = f"The mesh has {count(stated)} triangles; the limit is {count(MOST_TRIANGLES)}."
        raise InputError(f"{message} Export a coarser one.")
    if not stated:
        raise InputError(f"The file holds no triangles. Export the hull as a mesh, in {kind.upper()}.")
    triangles = _parsed(content, kind)
    if len(triangles) != stated:
        raise InputError("The file is damaged: some corners cannot be read. Each needs three numbers, such as 1.5.")
    if not (np.abs(triangles) < 1e9).all():
        raise InputError("The file is damaged: some coordinates are not numbers, or are beyond 1e9.")
    return triangles


def _parsed(content: bytes, kind: str) -> Array:
    import trimesh  # takes about a second

    try:
        with warnings.catch_warnings(action="ignore"):
            mesh = trimesh.load_mesh(io.BytesIO(content), file_type=kind, process=False)
            return np.array(mesh.triangles, dtype=float).reshape(-1, 3, 3)
    except Exception:  # trimesh has no error of its own for a damaged file
        return np.zeros((0, 3, 3))


def _stl(content: bytes) -> tuple[bytes, int]:
    """Return the file in the plainest form, and the number of triangles that it states."""
    stated = int.from_bytes(content[_HEADER - 4 : _HEADER], "little")
    if len(content) == _HEADER + _FACET * stated:
        return content, stated
    if not re.search(rb"solid.*facet", content[:2000].replace(b"\0", b"").lower(), re.DOTALL):
        raise InputError("This is no STL file, or it is empty or cut short.")
    text = any_text(content).lower()
    if "endsolid" not in text[text.rfind("endfacet") :]:
        raise InputError('The file is cut short: it does not end with "endsolid".')
    corners = re.findall(r"^\s*vertex\s.*", text.replace("\r", "\n"), re.MULTILINE)
    if len(corners) != 3 * text.count("endfacet") or any(len(each.split()) != 4 for each in corners):
        raise InputError("The file is damaged: each facet needs three vertices of three numbers.")
    return "\n".join(["solid hull", *corners, "endsolid hull"]).encode(), len(corners) // 3


def _obj(content: bytes) -> tuple[bytes, int]:
    """Likewise. Materials, textures and normals are left out, so no other file is opened."""
    corners: list[str] = []
    faces: list[str] = []
    for number, line in enumerate(re.sub(r"\\\r?\n", " ", any_text(content)).splitlines(), 1):
        key, *words = line.partition("#")[0].split() or [""]
        try:
            if key == "v":
                x, y, z = map(float, words[:3])
                corners.append(f"v {x!r} {y!r} {z!r}")
            elif key == "f":
                given = (int(word.partition("/")[0]) for word in words)
                first, *rest = (each + len(corners) + 1 if each < 0 else each for each in given)
                if len(rest) < 2 or min(first, *rest) < 1:
                    raise ValueError
                faces += (f"f {first} {rest[index]} {rest[index + 1]}" for index in range(len(rest) - 1))
        except ValueError:
            needs = "three numbers, such as 1.5" if key == "v" else "the numbers of at least three vertices"
            raise InputError(f"Line {number} cannot be read. It needs {needs}.") from None
    return "\n".join([*corners, *faces, ""]).encode(), len(faces)
