"""The boxes that choose what is in view. They edit no input."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QLineEdit

from shiprel_core.schema.fields import Spec
from shiprel_gui.markup import tooltip
from shiprel_gui.widgets.editors import ChoiceEditor


class ViewChoice(ChoiceEditor):
    """It starts at its first choice."""

    def __init__(self, name: str, choices: Sequence[tuple[Any, str]] = ()) -> None:
        super().__init__(Spec("choice", name, choices=tuple(choices)))
        self.setAccessibleName(name)
        self.setToolTip(tooltip(name))
        self.setCurrentIndex(0)
        if choices:
            self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToContents)

    @property
    def value(self) -> Any:
        """What is chosen."""
        return self.values[self.currentIndex()]


class Search(QLineEdit):
    """A field whose words must all be found."""

    def __init__(self, name: str) -> None:
        super().__init__(placeholderText=name, clearButtonEnabled=True)
        self.setAccessibleName(name)
        self.setFixedWidth(200)

    def finds(self, *texts: str) -> bool:
        """Whether each of its words is in one of the texts."""
        whole = " ".join(texts).casefold()
        return all(word in whole for word in self.text().casefold().split())
