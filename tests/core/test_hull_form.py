import numpy as np
import pytest
import shapely

from shiprel_core.errors import InputError
from shiprel_core.ship.hull_form import HullForm, Station
from shiprel_core.ship.hull_outlines import HullOutline

BOX = "0 0; 10 0; 10 12; 0 12"


def form(kind, stations=(), waterlines=(), outlines=()):
    return HullForm(kind, 100, 20, 10, 5, 1.0, tuple(stations), tuple(waterlines), tuple(outlines))


@pytest.mark.parametrize(
    "hull",
    [
        form("generated"),
        form("areas", [Station(x=x, values=[100]) for x in (0, 100)]),
        form("offsets", [Station(x=x, values=[10, 10]) for x in (0, 100)], (0, 6)),
        form("outlines", outlines=[HullOutline(aft=0, fore=100, half=True, points=BOX)]),
    ],
)
def test_every_form_of_a_box_has_the_same_sections(hull):
    outside, *inside = hull.sections(np.array([-1, 0.01, 37, 99.99]))
    assert outside.is_empty
    assert all(each.equals(shapely.box(-10, 0, 10, 10)) for each in inside)
    assert hull.half_breadths(np.array([50]), np.array([1, 5])).tolist() == [[10, 10]]


def test_offsets_may_pinch_to_nothing_and_go_below_the_baseline():
    hull = form("offsets", [Station(x=x, values=[0, 2, 0, 0, 4]) for x in (0, 100)], (-2, 0, 2, 6, 10))
    (section,) = hull.sections(np.array([50]))
    assert (section.area, len(section.geoms), section.bounds[1]) == (8 + 16, 2, -2)


def test_an_outline_may_have_several_loops_and_holes():
    loops = "1 1; 2 1; 2 2; 1 2 | 0 -1; 4 -1; 4 4; 0 4 | -6 0; -5 0; -5 3; -6 3"
    hull = form(
        "outlines", outlines=[HullOutline(aft=-3, fore=5, points=loops), HullOutline(aft=5, fore=104, points="")]
    )
    assert [each.area for each in hull.sections(np.array([-2, 50]))] == [20 - 1 + 3, 0]
    assert hull.half_breadths(np.array([0, 50]), np.array([-0.5, 1.5, 2.5])).tolist() == [[2, 2, 2.5], [0, 0, 0]]
    assert hull.ends == (-3, 104)
    assert not list(hull.faults())


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ("0 0; 1 1", "three points"),
        ("0 0; 1 0; 1", "three points"),
        ("0 0; 1 0; nan 1", "from -100"),
        ("0 0; 1 1; 1 0; 0 1", "crosses itself"),
        ("-1 0; 1 0; 1 1", "negative y"),
        (f"{BOX} | 5 5; 15 5; 15 6", "cross each other"),
        ("0 0;" * 2001, "limit"),
    ],
    ids=range(7),
)
def test_a_bad_outline_is_named(points, words):
    with pytest.raises(InputError, match=words):
        HullOutline(aft=0, fore=1, half=True, points=points)


def test_outlines_leave_no_gap():
    hull = form("outlines", outlines=[HullOutline(aft=x, fore=x + 1, points=BOX) for x in (0, 2)])
    assert [each.place for each in hull.faults()] == [("outlines", 1, "aft")]
    assert list(form("outlines").faults())
