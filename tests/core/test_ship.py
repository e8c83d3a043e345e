"""A ship as it is stated: its members, cells and corrosion against a separate implementation, and bad input."""

import csv
import json
import math
from pathlib import Path

import pytest
from support import mr_tanker, printed, solve_ship

from shiprel_core import InputError, Ship, Strake
from shiprel_core.rules.csr_corrosion import additions_of, total
from shiprel_core.ship import editing
from shiprel_core.ship.profiles import bulb_flats, read_profile

REFERENCE = json.loads(Path(__file__).with_name("mr_tanker_section.json").read_text())
MEMBERS = list(csv.DictReader(Path(__file__).with_name("mr_tanker_members.csv").read_text().splitlines()))


def edited(name, /, **values):
    return [editing.with_values(each, **values) if each["name"] == name else each for each in mr_tanker()["strakes"]]


def without(name):
    return [each for each in mr_tanker()["strakes"] if each["name"] != name]


def plate(name, y1, z1, y2, z2, **keys):
    return {"name": name, "y1": y1, "z1": z1, "y2": y2, "z2": z2, "thickness": 15, "span": 3} | keys


def box(**deck):
    return [plate("Bottom", 0, 0, 10, 0), plate("Side", 10, 0, 10, 10), plate("Deck", 10, 10, 0, 10, **deck)]


def test_the_mr_tankers_properties():
    found = solve_ship(mr_tanker(), kind="section", draws=0)
    for own, reference in ((found, REFERENCE["gross"]), (found["net"], REFERENCE["net"])):
        assert {key: own[key] for key in reference} == pytest.approx(reference, rel=1e-4)
    assert found["stiffeners"] == REFERENCE["stiffeners"]
    assert found["net"]["deck_modulus_m3"] == pytest.approx(
        REFERENCE["hull_girder"]["modulus_deck"]["capacity"], rel=1e-4
    )
    for sense, reference in REFERENCE["ultimate_indicative"].items():
        assert found["net"][f"ultimate_{sense}_mnm"] == pytest.approx(reference["Mu_MNm"], rel=0.005)
    assert (found["double_side_m"], found["double_bottom_m"], found["assumed"]) == (2, 2, [])


def test_each_member_of_the_mr_tanker_is_in_its_place_with_its_corrosion():
    ship = Ship(**mr_tanker())
    section, additions = ship.section, additions_of(ship)
    assert (
        dict(zip((each.name for each in ship.strakes), additions.plates, strict=True))
        == REFERENCE["strake_corrosion_mm"]
    )
    assert sum(not section.runs[each.run].is_arc for each in section.fields) == REFERENCE["plate_fields"]
    for row in MEMBERS:
        point = complex(float(row["y"]), float(row["z"]))
        if row["type"] == "plate":
            (field,) = (each for each in section.fields if abs(each.middle - point) < 0.002)
            assert 1000 * field.width == pytest.approx(float(row["width_mm"]), abs=0.5)
        else:
            (index,) = (i for i, each in enumerate(section.stiffeners) if abs(each.foot - point) < 0.002)
            assert ship.strakes[section.stiffeners[index].strake].name == row["strake"]
            assert additions.stiffeners[index] == float(row["corrosion_mm"])


def test_the_spaces_of_the_mr_tanker():
    ship = Ship(**mr_tanker())
    for space, reference in zip(ship.spaces, REFERENCE["tanks"], strict=True):
        area = sum(ship.section.cells.each[cell].outline.area for cell in ship.named_spaces.cells_of(space))
        assert (area / 2, ship.named_spaces.tops[space.name]) == pytest.approx(
            (reference["area_m2"], reference["top"]), rel=2e-4
        )
    assert not ship.named_spaces.unnamed and not list(ship.doubts())


@pytest.mark.parametrize(
    ("faces", "addition"),
    [((1.7, 1.7), 4), ((2.1, 1.2), 4), ((1.0, 1.2), 3), ((1.0, 1.0), 2.5), ((0.1 + 0.2, 1.7), 2.5), ((0.5, 0.5), 2)],
)
def test_the_sum_of_two_faces(faces, addition):
    assert total(*faces) == addition


def bulk_carrier(length):
    strakes = [
        *(plate("Bottom", 0, 0, 15, 0), plate("Low side", 15, 0, 15, 5), plate("Side", 15, 5, 15, 12)),
        *(plate("High side", 15, 12, 15, 17), plate("Deck", 15, 17, 7, 17), plate("Hatch side", 7, 17, 7, 16)),
        *(plate("Topside", 7, 16, 15, 12), plate("Hopper", 15, 5, 11, 2), plate("Inner bottom", 11, 2, 0, 2)),
    ]
    spaces = [
        {"name": "Hold", "contents": "dry_bulk", "y": 0, "z": 9},
        {"name": "Bottom tank", "contents": "ballast", "y": 5, "z": 1},
        {"name": "Top tank", "contents": "ballast", "y": 13, "z": 16},
    ]
    return Ship(
        name="Bulker", type="bulk_carrier", length=length, draught=11, ballast_draught=6, strakes=strakes, spaces=spaces
    )


@pytest.mark.parametrize(
    ("length", "additions"),
    [
        # Each is the sum of its two faces in the rule's table, rounded up to a half, and 0.5 more.
        (180, {"Inner bottom": 5.5, "Hopper": 5.5, "Side": 4, "Topside": 4, "Deck": 4, "Bottom": 3, "High side": 3.5}),
        (140, {"Inner bottom": 4.5, "Hopper": 4.5, "Side": 3.5, "Topside": 3.5}),
    ],
)
def test_a_hold_is_open_at_its_hatch_and_corrodes_by_its_zones(length, additions):
    ship = bulk_carrier(length)
    found = dict(zip((each.name for each in ship.strakes), additions_of(ship).plates, strict=True))
    assert {name: found[name] for name in additions} == additions
    assert (ship.particulars.double_side, ship.particulars.double_bottom, list(ship.doubts())) == (None, 2, [])


def test_a_typed_addition_goes_before_the_rules():
    ship = Ship(**mr_tanker(strakes=edited("Keel", corrosion=1)))
    assert additions_of(ship).plates[:2] == (1, 3)
    assert {
        a for each, a in zip(ship.section.stiffeners, additions_of(ship).stiffeners, strict=True) if not each.strake
    } == {1}


def test_with_no_corrosion_nothing_is_net_and_the_rule_is_not_met():
    found = solve_ship(mr_tanker(spaces=None), kind="section", draws=0)
    assert (found["net"], found["scantlings"]) == (None, "gross")
    assert {each["met"] for each in found["rule_checks"]} == {None}
    assert "checked gross" in " ".join(found["warnings"]) and "Corrosion additions: none" in found["assumed"][0]


def test_cells_and_strakes_that_would_corrode_too_little_are_named():
    cargo, ballast = mr_tanker()["spaces"]
    found = solve_ship(mr_tanker(spaces=[cargo, ballast | {"also": ballast["also"][1:]}]), kind="section", draws=0)
    assert any("No space is named for 1 cell, at (15.1;" in each for each in found["warnings"])
    found = solve_ship(mr_tanker(spaces=None, strakes=edited("Keel", corrosion=3)), kind="section", draws=0)
    assert any(each.startswith("Bottom 1, Bottom 2") and "as built" in each for each in found["warnings"])
    assert {each["met"] for each in found["rule_checks"]} == {None}


@pytest.mark.parametrize(("spacing", "count"), [(1000, 19), (800, 24), (700, 28), (1600, 12), (5000, 3)])
def test_a_spacing_is_spread_over_the_whole_deck(spacing, count):
    """The deck is 20 m wide across an open centreline, so it has 20 m / spacing fields, rounded."""
    section = Ship(name="Box", strakes=box(profile="FB 150x12", spacing=spacing)).section
    feet = sorted(each.foot.real for each in section.stiffeners)
    assert feet == pytest.approx([-10 + 20 * step / (count + 1) for step in range(1, count + 1)])
    assert all(each.normal == pytest.approx(-1j) for each in section.stiffeners)


def test_two_spacings_in_one_run_are_integrated():
    bars = {"profile": "FB 150x12"}
    deck = [plate("Outer", 10, 10, 4, 10, spacing=1000, **bars), plate("Inner", 4, 10, 0, 10, spacing=500, **bars)]
    feet = sorted(each.foot.real for each in Ship(name="Box", strakes=box()[:2] + deck).section.stiffeners)
    assert [y for y in feet if y > -1e-9] == pytest.approx([step / 2 for step in range(9)] + [5, 6, 7, 8, 9])


def test_a_stiffener_on_the_centreline_counts_once():
    section = Ship(name="Box", strakes=box(profile="FB 150x12", stiffeners=[5000, 10_000])).section
    assert sorted(each.foot.real for each in section.stiffeners) == pytest.approx([-5, 0, 5])


def test_profiles_are_read_as_people_write_them():
    assert read_profile("t 350 X 11 + 120 × 15").area == 350 * 11 + 120 * 15
    assert read_profile("L 234x12+90x16").height == 250
    bulb = read_profile("HP220*11,5")
    assert (bulb.name, bulb.height, bulb.flange_thickness) == ("HP 220x11.5", 220, printed("21.91"))
    for name, entry in bulb_flats().items():
        own = read_profile(name)
        assert read_profile(own.name) == own and own.area / 100 == pytest.approx(entry.area, rel=0.09)


def test_a_profile_and_its_pieces_are_the_same_stiffener():
    pieces = {"stiffener": "T", "web_height": 300, "web_thickness": 10, "flange_width": 120, "flange_thickness": 15}
    one, other = (
        solve_ship({"name": "Box", "strakes": box(spacing=800, **keys)}, kind="section", draws=0)
        for keys in (pieces, {"profile": "T 300x10+120x15"})
    )
    assert one == other
    assert one["area_m2"] == pytest.approx(60 * 0.015 + 24 * (300 * 10 + 120 * 15) / 1e6)


CARGO, BALLAST = mr_tanker()["spaces"]
TURNED = [editing.turned_over(each) if each["name"] == "Side 2" else each for each in mr_tanker()["strakes"]]


@pytest.mark.parametrize(
    ("changes", "words", "point"),
    [
        ({"strakes": without("Bottom 3")}, 'gap of 3.6 m between "Bottom 4" and "Bottom 2"', (7.4, 0)),
        ({"strakes": edited("Side 1", z1=1.75)}, "gap of 0.05 m", (16.1, 1.75)),
        ({"strakes": without("Deck 3")}, '"Cargo" is open', (7.1, 19.36)),
        ({"strakes": edited("Inner side 2", z2=12.6)}, 'named twice: "Cargo" and "Ballast"', (15, 12)),
        ({"spaces": [CARGO, BALLAST, CARGO | {"name": "Slop", "y": 4}]}, "named twice", (4, 10)),
        ({"spaces": [CARGO, BALLAST | {"y": 17}]}, "lies outside the hull", (17, 12)),
        ({"spaces": [CARGO | {"y": 0}, BALLAST]}, 'lies on "Centre bulkhead 3"', (0, 10)),
        ({"strakes": edited("Keel", stiffeners=[1200])}, 'at 1200 mm lies off "Keel"', (1.2, 0)),
        ({"strakes": TURNED}, 'stiffeners of "Side 2" stand outside the hull', (16.415, 5.5)),
        ({"strakes": edited("Bottom 1", y1=0.5, stiffeners=[])}, '"Bottom 1" lies on top of "Keel"', (0.5, 0)),
        ({"spaces": [CARGO, BALLAST | {"name": "Cargo"}]}, "used twice", None),
        ({"strakes": edited("Bottom 1", stiffeners=[0.6, 1.4])}, "in mm", None),
        ({"strakes": edited("Keel", stiffeners=[0.8])}, "in mm, not m", None),
        ({"strakes": edited("Keel", profile="HP 221x11")}, "no bulb flat", None),
        ({"strakes": edited("Keel", profile="T 325x10")}, "needs its flange", None),
        ({"strakes": edited("Keel", profile="FB 12x150")}, "before its thickness", None),
        ({"strakes": edited("Keel", profile="CHS 100x8")}, "no stiffener", None),
        ({"strakes": edited("Bilge", spacing=800)}, "need a profile", None),
        ({"breadth": 30}, "breadth is given as 30 m, but the section has 32.2 m", None),
        ({"depth": 17}, "depth is given as 17 m, but the section has 19 m", None),
        ({"double_side": 2.5}, "double side is given as 2.5 m, but the section has 2 m", None),
        ({"draught": 19}, "does not fit within a depth of 19 m", None),
        ({"ballast_draught": 14}, "cannot be more than the draught", None),
        ({"length": -174}, "Length must be", None),
        ({"still_water_sagging": 720_000}, "MNm", None),
    ],
)
def test_bad_input_is_named_and_can_be_shown(changes, words, point):
    with pytest.raises(InputError, match=words) as caught:
        Ship(**mr_tanker(**changes))
    if point is not None:
        assert any(math.dist(point, each) < 0.002 for each in caught.value.notices[0].points)


def test_two_strakes_cannot_both_have_the_stiffener_at_their_seam():
    ship = Ship(**mr_tanker()).with_strake("Keel", stiffeners=[1000])
    with pytest.raises(InputError, match="both have a stiffener at the same place"):
        ship.with_strake("Bottom 1", stiffeners=[0, 800])


@pytest.mark.parametrize(
    ("strakes", "words"),
    [
        (without("Bilge"), "gap of 2.4 m"),
        (without("Deck 3"), "gap of 3.5 m"),
        (edited("Deck 2", spacing=75), "Check that the spacing is in mm"),
        (TURNED, "stand outside the hull. Turn them over"),
        (edited("Side girder", z1=1.9, stiffeners=[]), '"Side girder" ends 0.1 m from "Inner bottom 2"'),
        (
            [editing.turned_over(each) if each["name"] == "Deck 2" else each for each in mr_tanker()["strakes"]],
            "on top of the deck",
        ),
    ],
)
def test_without_spaces_a_flaw_is_a_warning(strakes, words):
    assert [each for each in Ship(**mr_tanker(strakes=strakes, spaces=None)).doubts() if words in each.message]


def test_a_bilge_keel_a_bulwark_and_a_deck_girder_are_no_flaws():
    keel = 14.4 + 1.7 / math.sqrt(2), 1.7 - 1.7 / math.sqrt(2)
    extras = [plate("Bilge keel", *keel, keel[0] + 0.3, keel[1] - 0.3), plate("Bulwark", 16.1, 19, 16.1, 20.1)]
    extras += [plate("Deck girder", 3.6, 19.5, 3.6, 18), plate("Its flange", 3.4, 18, 3.8, 18)]
    ship = Ship(**mr_tanker(strakes=mr_tanker()["strakes"] + extras))
    assert (list(ship.doubts()), ship.section.depth, len(ship.section.cells.each)) == ([], 19, 14)


def test_a_wing_tank_of_cargo_is_no_double_side():
    wing = {"name": "Wing", "contents": "cargo_oil", "y": 15, "z": 12, "also": [[15, 17], [15, 7]]}
    bottom = BALLAST | {"y": 3, "z": 1, "also": [[9, 1], [14.5, 2.5]]}
    assert Ship(**mr_tanker(spaces=[CARGO, wing, bottom])).particulars.double_side is None


def test_an_edit_replaces_what_it_contradicts():
    old = Strake(**plate("Deck", 10, 10, 0, 10, profile="T 300x10+120x15", spacing=800, assumed=True))
    ship = Ship(name="Box", strakes=[*box()[:2], old])
    placed = ship.with_strake("Deck", stiffeners=[2000]).strake("Deck")
    assert (placed.spacing, placed.stiffeners, placed.assumed) == (None, (2000,), True)
    deeper = ship.with_strake("Deck", web_height=350).strake("Deck")
    assert (deeper.bar.name, deeper.assumed) == ("T 350x10+120x15", None)
    assert ship.with_strake("Deck", profile=None).section.stiffeners == () and ship.strake("Deck") == old
