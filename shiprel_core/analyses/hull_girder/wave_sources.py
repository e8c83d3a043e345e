"""The closed-form RAO beside the rule's wave moment, and a sea area beside the waves that belong to it."""

from collections.abc import Iterator
from dataclasses import dataclass

from shiprel_core.analyses.hull_girder.loading import Waves
from shiprel_core.errors import Notice, Place
from shiprel_core.formatting import fixed, number
from shiprel_core.mechanics.waves.long_term import long_term, moment_at
from shiprel_core.mechanics.waves.response import ClosedForm
from shiprel_core.mechanics.waves.sea import Rao, Sea
from shiprel_core.report.blocks import Block, Column, Table
from shiprel_core.rules.rec_34 import REV2_PEAKEDNESS, REV2_SPREADING
from shiprel_core.rules.ur_s11 import RULE_LENGTHS, WAVE_CYCLES, Sense, wave_moment


@dataclass(frozen=True)
class BesideRule:
    """In MNm, the moments that one cycle in 1e8 exceeds in the North Atlantic: by the closed form and by the rule."""

    sense: Sense
    estimate: float
    by_rule: float

    @property
    def shortfall(self) -> float:
        """The share of the rule moment by which the closed form is lower."""
        return 1 - self.estimate / self.by_rule

    def data(self) -> dict[str, float]:
        """Return its entry in the JSON."""
        return {"moment": self.estimate, "rule_moment": self.by_rule}


def beside_rule(response: Rao | ClosedForm, sense: Sense, waves: Waves) -> BesideRule | None:
    """Return the closed form beside the rule. None for an imported RAO, or for a length that the rule does not cover.

    The rule is for the North Atlantic on all headings. Any other service is replaced by that, to judge the RAO alone.
    """
    if not isinstance(response, ClosedForm) or not RULE_LENGTHS[0] <= response.length <= RULE_LENGTHS[1]:
        return None
    sea = Sea() if waves.sea.area == "own" or waves.sea.headings else waves.sea
    estimate = moment_at(long_term(response, sea.table, sea, waves.days), 1 / WAVE_CYCLES.value)
    return BesideRule(
        sense, estimate, wave_moment(response.length, response.breadth, response.block_coefficient, sense)
    )


def unsafe_side(found: BesideRule | None, place: Place) -> Iterator[Notice]:
    """Yield a warning if the closed form is below the rule."""
    if found is not None and found.shortfall > 0:
        yield Notice(
            f"The closed-form RAO errs on the unsafe side: in the North Atlantic it gives {number(found.estimate)} MNm "
            f"once in 1e8 cycles, {number(100 * found.shortfall, 2)} % below the rule moment of "
            f"{number(found.by_rule)} MNm in {found.sense}.",
            place,
        )


def beside_rule_blocks(found: BesideRule | None) -> Iterator[Block]:
    """Yield the two moments side by side."""
    if found is not None:
        titles = ("Closed-form RAO, MNm", f"Rule moment in {found.sense}, MNm", "Ratio")
        row = (number(found.estimate), number(found.by_rule), fixed(1 - found.shortfall))
        caption = "The moment that one cycle in 1e8 exceeds in the North Atlantic"
        yield Table(tuple(Column(title, True) for title in titles), (row,), caption)


def spectrum_warnings(sea: Sea, place: Place) -> Iterator[Notice]:
    """Yield a warning if the table of Rec. 34 Rev.2 is used with other waves than its own."""
    if sea.area == "rev2" and (sea.gamma, sea.spreading) != (REV2_PEAKEDNESS.value, REV2_SPREADING.value):
        yield Notice(
            f"Rec. 34 Rev.2 goes with a JONSWAP spectrum of peak factor {REV2_PEAKEDNESS.value:g} and a spreading of "
            f"power {REV2_SPREADING.value:g}. Others are stated here, and they are used.",
            (*place, "spectrum"),
        )
