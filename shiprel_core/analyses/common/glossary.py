"""The terms of the results in plain words, for tooltips and the report."""

MEANING = {
    "R": "The probability that the structure goes on working, whole or after losing redundant members.",
    "Pf": "The probability that the system fails, summed over all functional levels.",
    "RED": "Entropy of the working events of level 1. More is not better: it also rises as members are weakened.",
    "ROB": "Entropy of the events of level 1 that end the system: high if no one mode dominates. More is not better: "
    "it also rises with the number of modes.",
    "entropies": "RED and ROB describe how probability is spread, and more of either is not safer. RED rises as "
    "members are weakened, and ROB with the number of modes. Compare them only at equal β and with the same modes.",
    "H": "Entropy of all compound events: how uncertain it is what will happen.",
    "beta": "Reliability index: the distance to failure in standard deviations. Pf = Φ(−β).",
    "mode pf": "The probability that this mode fails, whatever the others do.",
    "states": "The number of paths of events that lead here.",
    "weight": "The probability of arriving here.",
    "intact": "The probability of arriving here with no further failure.",
    "transitive": "The probability of arriving here and losing only redundant members, which opens the next level.",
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
    "R_I": "Of all first failures, the share that reaches the next level. A cascade from there counts too, so this is "
    "not the share that is survived.",
    "R_R": "Of all first failures, the share that ends the system at once.",
    "R_F": "First failures that reach the next level, for each one that ends the system at once.",
    "Pd": "The probability that anything fails.",
    "survival": "1 − Pf / Pd: the share of first failures after which the system still works, with every cascade "
    "followed to its end.",
    "Fu-Frangopol": "(Pd − Pf) / Pf: first failures that are survived for each one that is not.",
    "patterns": "2 to the power of ROB: so many equally likely events would give the ROB of level 1.",
    "share of Pf": "The share of Pf, over all levels, in which this member's failure is the one that ends the system.",
    "removed": "Of the whole system with this member absent from the start, under the usual loads.",
    "vulnerability": "Pf with the member removed, over Pf with it.",
    "Frangopol-Curley": "β / (β − β removed): the higher, the less the member is missed.",
    "residual": "The load at which the system fails without this member, over that at which it fails with it.",
    "R_O": "Of all working outcomes, the share with damage.",
    "levels": "A compound event says exactly which modes fail. With none the structure is intact; if only "
    "redundant members fail it passes to a state of the next level, where the load is redistributed; "
    "anything else counts as {event}. States with the same lost members share a configuration.",
    "tree": "A compound event says exactly which modes fail. It counts as {event} if the top event happens. "
    "The system has one level, on which every other event counts as intact.",
    "Fussell-Vesely": "The share of Pf in which a minimal cut set with this mode has failed.",
    "Criticality": "The share of Pf in which this mode has failed and decides the outcome.",
    "Birnbaum": "The probability that the system stands or falls with this mode.",
    "H1": "The entropy of the group taken as an incomplete system: H / p.",
}
