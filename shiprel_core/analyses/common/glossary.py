"""The terms of the results in plain words, for tooltips and the report."""

MEANING = {
    "R": "The probability that the structure goes on working, whole or after losing redundant members.",
    "Pf": "The probability of collapse, summed over all functional levels.",
    "RED": "Entropy of the working events of level 1: the higher, the more evenly it has other ways to work.",
    "ROB": "Entropy of the collapse events of level 1: the higher, the less one weak mode dominates.",
    "H": "Entropy of all compound events: how uncertain it is what will happen.",
    "beta": "Reliability index: the distance to failure in standard deviations. Pf = Φ(−β).",
    "mode pf": "The probability that this mode fails, whatever the others do.",
    "states": "The number of paths of events that lead here.",
    "weight": "The probability of arriving here.",
    "intact": "The probability of arriving here with no further failure.",
    "transitive": "The probability of arriving here and losing only redundant members, which opens the next level.",
    "collapse": "The probability of arriving here and then collapsing.",
    "level entropy": "Entropy of all paths of events up to and including this level.",
    "intact redundancy": "Entropy of this level's intact outcomes: how evenly its states share them.",
    "maximum": "The entropy that so many events would have if all were equally likely.",
    "relative": "The entropy divided by its maximum.",
    "equivalent": "The number of equally likely events that would have this entropy.",
    "alpha": "Direction cosine of the design point: positive for a load, negative for a strength.",
    "importance": "The variable's share of the uncertainty of this mode.",
    "design value": "The variable's value at the likeliest point of failure.",
    "u": "The design value in standard normal space.",
    "cov": "The simulation's own uncertainty: the standard deviation of its Pf over that Pf.",
    "interval": "The range that holds the true Pf with 95 % confidence.",
    "partial factor": "The design value over the characteristic value.",
    "by mean": "How much FORM's β rises if the mean rises by one standard deviation, to first order.",
    "by std": "How much FORM's β rises if the standard deviation is doubled, to first order.",
    "R_I": "Of all first failures, the share that the structure survives.",
    "R_R": "Of all first failures, the share that is collapse at once.",
    "R_F": "Survived first failures for each one that is collapse.",
    "R_O": "Of all working outcomes, the share with damage.",
    "levels": "A compound event says exactly which modes fail. With none the structure is intact; if only "
    "redundant members fail it passes to a state of the next level, where the load is redistributed; "
    "anything else is collapse. States with the same lost members share a configuration.",
    "cut sets": "A compound event says exactly which modes fail. It is collapse if it holds a whole cut set. "
    "The system has one level, on which every other event counts as intact.",
}
