"""What it means that a system has failed. Only a structure that can carry no more is said to collapse."""

from dataclasses import dataclass


@dataclass(frozen=True)
class FailureEvent:
    """The event whose probability is Pf. `name` labels it, and `noun` stands for it in a sentence.

    `plural` counts its cases.
    """

    name: str
    noun: str
    plural: str = "failures"

    @property
    def title(self) -> str:
        """The name at the head of a column or a figure."""
        return self.name.capitalize()

    def outcome(self, key: str) -> str:
        """Return what an outcome is called. In the code and the JSON, this event always has the key `collapse`."""
        return self.name if key == "collapse" else key


COLLAPSE = FailureEvent("collapse", "collapse", "collapses")
LIMIT_PASSED = FailureEvent(
    "limit passed", "passing a limit", "cases of passing a limit"
)  # such as an allowable stress
FAILURE = FailureEvent("failure", "failure")  # of a system whose modes may be anything
