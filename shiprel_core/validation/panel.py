"""The deck of the tanker "Barents Sea"."""

from collections.abc import Callable

from shiprel_core.reliability.sheet import Sheet
from shiprel_core.rules.dnv_2003 import mode_sheet
from shiprel_core.rules.sn_fatigue import fatigue_steps
from shiprel_core.validation.checks import Check, Group
from shiprel_core.validation.solving import Solved

_PANEL = Solved.example("01-barents-sea-panel", dependence="independent")
_OWN, _PRINTED = (Solved.example("02-barents-sea-longitudinal", index, dependence="independent") for index in (0, 1))

# The section properties that the thesis prints.
_INERTIA, _MODULUS = 6395, 326.3
_TORSION = {"I_w": 1.07e4, "I_t": 12.326, "I_p": 5352, "C": 0, "E": 206_000, "l": 5.08, "R": 235}

_SOURCE = "Blagojević 2005, sections 4.3.3 and 5.4 and the appendices"
_MOMENT = "The rule formula gives 0.1 % more from the thesis's own dimensions."
_CUT = "The thesis cuts off the second decimal. Its text and its panel use 127.9 MPa in sagging."
_SECTION = "The thesis's values are 0.8 % above those of the catalogue's profile with its plating."
_SLIGHT = "The thesis's own section properties give the reference. The cause of the small gap is not known."
_JOHNSON = "The Johnson-Ostenfeld correction of the thesis's own 198.4 MPa gives 165.4."
_WEB = "The published elastic stress does not follow from a web of 220 × 11.5 mm."
_PLATE = "The published stress needs plating of 15 mm, not the stated 14."
_INDEX = "The index does not follow from the stresses and scatter that the thesis states. See it as it was computed."
_FATIGUE = "The published index needs a COV of 0.316, not the stated 0.10."


def _value(mode: str, key: str) -> Callable[[], float]:
    return _OWN.at("modes", f"HP {mode}", "values", key)


def _tripping(key: str) -> Callable[[], float]:
    return lambda: float(mode_sheet("tripping", "bulb").values(_TORSION, ["sigma_c"])[key])


def _damage(source: str) -> Callable[[], float]:
    curve = {"logK": 12.164, "m": 3, "logK_2": 15.606, "m_2": 5, "N_k": 1e7}
    inputs = {"S_0": 300, "n": 1e8, "n_0": 1e8, "h": 1, "k": 1, "x_B": 1, **curve}
    return lambda: float(Sheet(fatigue_steps(source)).values(inputs, ["D_f"])["D_f"])


def _column_stress() -> float:
    return _value("column buckling", "sigma_E")() * _INERTIA / _value("column buckling", "I")()


def _bending_stress() -> float:
    return _value("bending", "sigma_p")() * _value("bending", "W")() / _MODULUS


GROUPS = (
    Group(
        "Barents Sea: loads and capacities",
        _SOURCE,
        (
            Check(
                "Wave moment, sagging, kNm", _PANEL.at("loads", "sagging", "wave_knm"), "1446252", "1447891", _MOMENT
            ),
            Check(
                "Wave moment, hogging, kNm", _PANEL.at("loads", "hogging", "wave_knm"), "1332070", "1333815", _MOMENT
            ),
            Check("Deck stress*, sagging, MPa", _PRINTED.at("loads", "sagging", "stress_mpa"), "107.9", "107.96", _CUT),
            Check("Deck stress*, hogging, MPa", _PRINTED.at("loads", "hogging", "stress_mpa"), "84.8", "84.86", _CUT),
            Check("Area with plating, cm²", _value("bending", "A"), "144.3"),
            Check("Inertia with plating, cm⁴", _value("bending", "I"), "6395", "6345", _SECTION),
            Check("Modulus with plating, cm³", _value("bending", "W"), "326.3", "323.6", _SECTION),
            Check("Column*, elastic, MPa", _column_stress, "354.0", "353.8", _SLIGHT),
            Check("Tripping*, elastic, MPa", _tripping("sigma_E"), "198.4"),
            Check("Tripping*, critical, MPa", _tripping("sigma_c"), "179.3", "165.4", _JOHNSON),
            Check("Tripping as an angle, MPa", _value("tripping", "sigma_c"), reference="182.2"),
            Check("The same, restrained, MPa", _PANEL.at("modes", "HP1 tripping", "values", "sigma_c"), "", "218.0"),
            Check("Web, elastic, MPa", _value("web buckling", "sigma_E"), "4413", "2139", _WEB),
            Check("Web, critical, MPa", _value("web buckling", "sigma_c"), "234.7", "228.5", _WEB),
            Check(
                "Plate, critical, MPa",
                _PANEL.at("modes", "Plate 1 buckling", "values", "sigma_c"),
                "181.7",
                "174.2",
                _PLATE,
            ),
            Check("Bending stress*, MPa", _bending_stress, "76.4", "76.0", _SLIGHT),
        ),
        "Rows with a star start from the moments or section properties that the thesis prints.",
    ),
    Group(
        "Barents Sea: the longitudinal from its published stresses",
        _SOURCE,
        (
            Check("β of tripping", _PRINTED.at("modes", "HP tripping", "beta"), "1.339", "1.600", _INDEX),
            Check("β of web buckling", _PRINTED.at("modes", "HP web buckling", "beta"), "3.441", "3.348", _INDEX),
            Check("β of bending", _PRINTED.at("modes", "HP bending", "beta"), "3.348", "3.017", _INDEX),
            Check("β of fatigue", _PRINTED.at("modes", "HP fatigue", "beta"), "5.281", "16.76", _FATIGUE),
        ),
    ),
    Group(
        "Fatigue damage",
        "Closed forms, with the S-N curve D in air",
        (
            Check("One slope", _damage("one_slope"), reference="1.7766"),
            Check("Two slopes", _damage("two_slopes"), reference="1.4294"),
        ),
        "The stress ranges are exponential, and the largest of their 1e8 cycles is 300 MPa.",
    ),
)
