"""The parametric study of the two tankers, as built."""

from collections.abc import Iterator, Mapping
from functools import cache, partial

from shiprel_core.analyses.base import run_analysis
from shiprel_core.analyses.hull_girder.parametric import indices
from shiprel_core.analyses.hull_girder.result import GirderResult
from shiprel_core.validation.checks import Check, Group
from shiprel_core.validation.solving import checked, example

_CASES = ("Collision, intact", "Collision, damaged", "Grounding, intact", "Grounding, damaged")
_SYMBOLS = {"m_red": "M_red", "k_us": "K_us", "k_uw": "K_uw"}
_PSI = 0.92  # as the thesis states it
_OTHER_PSI = "The published K_uw columns follow only with psi = 1, where the thesis states 0.92."
_OTHER_MEANS = "A second optimiser agrees with ShipRel. The published β would need a mean about 0.01 from that printed."
_NOTE = (
    "Intact and damaged name the section. Each β is by FORM at the mean that is printed, with the tolerance of the "
    "published indices of this ship. {}"
)

# For each case: pairs of a mean and its published index, and a reference after a slash where the two differ.
_AFRAMAX = {
    "m_red": ("", "0.0334 2.745  0.0383 2.725", "", "0.0381 2.357  0.0451 2.334"),
    "k_us": ("0.85 2.963  0.91 2.889", "0.72 2.780  0.79 2.699", "0.55 2.469  0.65 2.374", "0.53 2.393  0.63 2.300"),
    "k_uw": ("0.7 3.101  0.9 2.653", "0.7 2.900  0.9 2.483", "0.7 2.548  0.9 2.232", "0.7 2.476  0.9 2.150"),
}
_SUEZMAX = {
    "m_red": ("", "0.0283 2.517  0.0343 2.493", "", "0.0387 2.212  0.0447 2.192"),
    "k_us": (
        "0.83 2.665/2.675  0.93 2.548/2.557",
        "0.77 2.558/2.564  0.87 2.445/2.450",
        "0.41 2.290/2.279  0.51 2.209/2.198",
        "0.48 2.255/2.244  0.58 2.168/2.158",
    ),
    "k_uw": ("0.7 2.820  0.9 2.311", "0.7 2.704  0.9 2.211", "0.7 2.374  0.9 2.036", "0.7 2.349  0.9 1.984"),
}


@cache
def _solved(ship: str, psi: float) -> GirderResult:
    result = run_analysis(checked(example(ship)["analysis"][0] | {"simulate": False, "psi": psi}))
    assert isinstance(result, GirderResult)
    return result


def _beta(ship: str, psi: float, case: int, quantity: str, mean: float) -> float:
    return float(indices([_solved(ship, psi).cases[case + 1]], [(quantity, mean)], ())[0, 0])


def _checks(ship: str, table: Mapping[str, tuple[str, ...]], within: float, at_stated_psi: str) -> Iterator[Check]:
    for quantity, column in table.items():
        psi, suffix = (1.0, ", psi 1") if quantity == "k_uw" else (_PSI, "")
        for case, words in enumerate(map(str.split, column)):
            for mean, beta in zip(words[::2], words[1::2], strict=True):
                published, _, reference = beta.partition("/")
                name = f"{_CASES[case]}: {_SYMBOLS[quantity]} {mean}{suffix}"
                compute = partial(_beta, ship, psi, case, quantity, float(mean))
                yield Check(name, compute, published, reference, _OTHER_MEANS if reference else "", within)
    published, compute = table["k_uw"][0].split()[1], partial(_beta, ship, _PSI, 0, "k_uw", 0.7)
    yield Check(f"{_CASES[0]}: K_uw 0.7, psi {_PSI}", compute, published, at_stated_psi, _OTHER_PSI, within)


GROUPS = (
    Group(
        "Aframax: parametric study",
        "Bužančić Primorac 2016, Table 8.6",
        tuple(_checks("11-aframax", _AFRAMAX, 0.011, "3.205")),
        _NOTE.format(_OTHER_PSI),
    ),
    Group(
        "Suezmax: parametric study",
        "Bužančić Primorac 2016, Table 8.7",
        tuple(_checks("12-suezmax", _SUEZMAX, 0.003, "2.953")),
        _NOTE.format(f"{_OTHER_PSI} The two means of K_us for the damaged section in a collision are printed swapped."),
    ),
)
