"""The intervals of a hull girder's parametric study."""

from collections.abc import Iterator

from shiprel_core.errors import Notice
from shiprel_core.schema.checked import Checked
from shiprel_core.schema.fields import Number, Whole, quantity


class Parametric(Checked):
    """How far each quantity is varied. The defaults are those of Bužančić Primorac (2016), section 8.3."""

    sample: Whole = quantity(
        "Size of the sample",
        "N",
        "",
        4,
        10**6,
        "The means of M_red and K_us are varied over their 95 % confidence interval, as if from so many accidents.",
        1000,
    )
    k_uw_low: Number = quantity("Lower wave factor", "K_uw", "", 0, 2, "For a short tow in mild weather.", 0.7)
    k_uw_high: Number = quantity("Upper wave factor", "K_uw", "", 0, 2, "For a long tow in heavy weather.", 0.9)

    def faults(self) -> Iterator[Notice]:
        if self.k_uw_low >= self.k_uw_high:
            yield Notice("The upper wave factor must lie above the lower one.", ("k_uw_high",))
