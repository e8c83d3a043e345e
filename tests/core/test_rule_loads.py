"""The rule's design loads against separate arithmetic, and against hand calculations for tanks and holds."""

import math

import numpy as np
import pytest
from support import mr_tanker, of_ship, printed

from shiprel_core import ship_from_template
from shiprel_core.mechanics.loads.cases import load_cases
from shiprel_core.mechanics.loads.contents import rooms_of
from shiprel_core.mechanics.loads.pressures import pressures_at
from shiprel_core.rules.csr_members.rule_book import BOOK, CONSTANTS

BARENTS = CONSTANTS | {"L": 173.15, "B": 31.4, "D": 17.5, "C_b": 0.8, "T": 12.2, "T_s": 12.2, "keel": 1, "n": 1, "w": 1}


@pytest.mark.parametrize(
    ("symbol", "case", "value"),
    [
        *(("M_hog", "", "1333815"), ("M_sag", "", "1450524"), ("M_wh", "", "912788")),
        *(("M_least", "hogging", "916998"), ("M_least", "sagging", "680246")),
        *(("Z_min", "", "11.846"), ("I_min", "", "61.54")),
        *(("T_r", "", "13.061"), ("theta", "", "24.864"), ("a_roll", "", "0.10042"), ("a_0", "", "0.43192")),
        *(("T_p", "", "11.536"), ("phi", "", "11.003"), ("a_pitch", "", "0.06125")),
        *(("a_Y", "BSP", "-2.007"), ("a_Z", "BSP", "4.569")),
    ],
)
def test_the_moments_and_motions_of_the_barents_sea(symbol, case, value):
    inputs = BARENTS | {"k": 1, "y_G": 7.5, "z_G": 10}
    assert BOOK.value(symbol, inputs, ["full", case]) == printed(value)
    assert BOOK.work([symbol], inputs, ["full", case])[-1].value == printed(value)


@pytest.mark.parametrize(
    ("y", "z", "values"),
    [
        (0, 0, "-17.67 -25.89 8.84 12.58 -13.17"),
        (15.7, 0, "-35.34 -51.78 70.50 75.47 -43.90"),
        (15.7, 12.2, "-53.01 -77.68 70.50 125.78 -87.81"),
        (-15.7, 12.2, "-53.01 -77.68 -35.12 41.93 6.59"),
    ],
)
def test_the_wave_pressures_of_the_barents_sea(y, z, values):
    for wave, value in zip(("HSM", "FSM", "BSR", "BSP", "OST"), values.split(), strict=True):
        assert BOOK.value("P_wave", BARENTS | {"y_w": y, "z_w": z}, ["full", "extreme", wave]) == printed(value)


def pressures_of(ship, strake, point):
    """The pressure at a point of a strake in each case, with the room on the stiffeners' and on the plate side full."""
    strips = ship.section.plating.strips
    on_it = (i for i, each in enumerate(strips) if ship.section.strakes[each.strake].name == strake)
    strip = min(on_it, key=lambda i: abs(strips[i].start - point) + abs(strips[i].end - point) - strips[i].width)
    cases = load_cases(ship)
    found = pressures_at(ship, cases, np.array([strip]), np.array([point])).nominal[0]
    return {case.name: tuple(own) for case, own in zip(cases.each, found, strict=True)}


def test_static_pressures_by_hand():
    ship = of_ship(mr_tanker()).ships[0]
    sea = 1.025 * 9.81
    keel = pressures_of(ship, "Keel", 0.5 + 0j)
    assert keel["SEA-2"] == pytest.approx((13 * sea, 13 * sea))
    assert keel["WB-3"] == pytest.approx((-(19.84 * sea + 25 - 3.25 * sea), 0))
    assert keel["OT-3"] == (0, 0)
    assert pressures_of(ship, "Centre bulkhead 3", 10j)["OT-3"] == pytest.approx((-9.5 * sea - 25, 9.5 * sea + 25))
    assert set(pressures_of(ship, "Side girder", 5.6 + 1j).values()) == {(0, 0)}
    assert pressures_of(ship, "Deck 6", 0.5 + 19.5j)["SEA-1 HSM-1"] == pytest.approx((34.3, 34.3))


def test_a_denser_cargo_and_a_stiffer_valve_press_harder():
    cargo, ballast = mr_tanker()["spaces"]
    ship = of_ship(mr_tanker(spaces=[cargo | {"density": 1.5, "relief_valve": 60}, ballast])).ships[0]
    assert pressures_of(ship, "Inner bottom 3", 2 + 2j)["OT-3"][1] == pytest.approx(1.5 * 9.81 * 17.5 + 60)


def test_dry_cargo_by_hand():
    sizes = {"length": 200, "breadth": 32, "depth": 18, "double_bottom": 2, "hopper_width": 4, "hopper_height": 4}
    ship = ship_from_template("bulk_carrier", **sizes, hatch_width=16, topside_height=5)
    hold, *tanks = ship.spaces
    ship = ship.changed(spaces=[hold.changed(length=25, cargo_mass=9000, alternate_mass=16_000), *tanks], loading=[])
    area = next(room for room in rooms_of(ship) if room.name == "Hold").outline.area
    # Under the topside tanks, and between them up to the hatch: 16 m wide from the knuckle at 17.6 m to 18.32 m.
    assert area == pytest.approx(32 * 11 - 16 + (32 + 16) / 2 * 4.6 + 16 * 0.72, rel=1e-4)
    level = 2 + (area + 16) / 32
    floor = pressures_of(ship, "Inner bottom 1", 11 + 2j)
    assert floor["BC-2"][1] == pytest.approx(9.81 * (level - 2), rel=1e-4)
    assert floor["BC-6"][1] == pytest.approx(16_000 / 25 / area * 9.81 * (level - 2), rel=1e-4)
    # 16 000 t at 3 t/m³ reach past the hoppers, and fall at 15° over the outer 8 m of each side.
    drop = 8 * math.tan(math.radians(15))
    top = 2 + (16_000 / 25 / 3 + 16 + 8 * drop) / 32
    assert floor["BC-8"][1] == pytest.approx(3 * 9.81 * (top - 3 * drop / 8 - 2), rel=1e-4)
    hopper = pressures_of(ship, "Hopper 1", 15 + 5j)
    assert hopper["BC-2"][1] == pytest.approx(9.81 * (0.5 + 0.5 * 0.5) * (level - 5), rel=1e-4)


def test_an_edit_must_name_an_entry_and_use_its_names():
    faults = [
        each.message for each in BOOK.edit_faults({"thetta": "1", "theta": "30 * x", "C_wv_HSM": "-f", "M_0": "("})
    ]
    assert len(faults) == 3
    assert 'Did you mean "theta"' in faults[0]
    assert '"x" is not a variable' in faults[1]
