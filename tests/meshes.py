"""Closed meshes 100 m long and 10 m deep, as triangles that face outwards."""

import numpy as np


def lofted(x, half, z):
    """`half` has the half-breadth at each x and z."""
    side = np.stack(np.broadcast_arrays(np.array(x)[:, None], half, z), axis=-1).astype(float)
    rim = np.pad(side, ((1, 1), (1, 1), (0, 0)), mode="edge")
    rim[[0, -1], :, 1] = rim[:, [0, -1], 1] = 0
    a, b, c, d = (each.reshape(-1, 3) for each in (rim[:-1, :-1], rim[:-1, 1:], rim[1:, 1:], rim[1:, :-1]))
    one = np.concatenate([np.stack([a, b, c], 1), np.stack([a, c, d], 1)])
    one = one[np.cross(one[:, 1] - one[:, 0], one[:, 2] - one[:, 0]).any(axis=1) & one[:, :, 1].any(axis=1)]
    return np.concatenate([one, one[:, ::-1] * (1, -1, 1)])


def box():
    return lofted([0, 100], 10, [0, 10])


def barge():
    """With a pointed bow."""
    return lofted([0, 80, 100], [[10], [10], [0]], [0, 10])


def wigley():
    """10 m wide, and wall-sided above a draught of 5 m."""
    x, z = np.linspace(0, 100, 41), np.linspace(0, 5, 21)
    return lofted(x, 5 * np.outer(1 - (x / 50 - 1) ** 2, [*(1 - (z / 5 - 1) ** 2), 1]), [*z, 10])


def cylinder():
    angles = np.linspace(0, np.pi, 41)
    return lofted([0, 100], np.round(5 * np.sin(angles), 9), 5 - 5 * np.cos(angles))


def stl(triangles):
    """The content of a binary file."""
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["corners"] = triangles
    return b"solid".ljust(80) + len(triangles).to_bytes(4, "little") + facets.tobytes()
