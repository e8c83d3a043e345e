"""IACS Recommendation 34, Standard Wave Data: the waves that go with the scatter table of its second revision."""

from shiprel_core.rules.sources import Basis, Factor, Source

_REV2 = Source("IACS Rec. 34 Rev.2", "", Basis.UNCONFIRMED)

REV2_PEAKEDNESS = Factor("Peak factor of the JONSWAP spectrum", 1.5, _REV2)
REV2_SPREADING = Factor("Power of the cosine spreading", 3.0, _REV2)
