"""What the map shows: the result that colours it, and the load that is drawn round it."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from shiprel_core.analyses.members.diagrams import HOW_TO_READ, LOADS
from shiprel_core.analyses.members.figures import MEASURES, beta_map, usage_map
from shiprel_core.analyses.members.result import MembersResult
from shiprel_core.mechanics.loads.cases import LoadCase
from shiprel_core.report.figures import MemberMap
from shiprel_core.rules.ur_s11 import SENSES
from shiprel_gui.markup import tooltip
from shiprel_gui.pages.members.view_choice import ViewChoice
from shiprel_gui.widgets.basics import button, column, holding, label, row


class MapControls(QWidget):
    """A load case is chosen by its set and its wave, and is kept by name from one result to the next."""

    changed = Signal()
    governing_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._cases: tuple[LoadCase, ...] = ()
        self.measure = ViewChoice("Colour by", [*MEASURES.items(), ("beta", "β in buckling")])
        self.load = ViewChoice("Load drawn", [("", "None"), *LOADS.items()])
        self.load_set, self.wave = ViewChoice("Load set"), ViewChoice("Wave case")
        self.sense = ViewChoice("Still water", [(each, f"Still water {each}") for each in SENSES])
        self.words = label("", "muted", wrap=True)
        self.words.setSizePolicy(self.sizePolicy().Policy.Ignored, self.sizePolicy().Policy.Ignored)
        self.words.setAlignment(Qt.AlignmentFlag.AlignTop)
        governing = button(
            "Governing case", self.governing_wanted.emit, "Draw the loads of the case that governs the selected member."
        )
        self._case = holding(column(row(self.load_set, self.wave), self.sense, self.words))
        self.alone = QCheckBox("Map only")
        self.alone.setToolTip(tooltip("Give the map the room of the table and of the selected member."))
        heads = label("Colour by", "heading"), label("Load drawn", "heading")
        layout = column(heads[0], self.measure, heads[1], self.load, governing, self._case, self.alone, margin=6)
        layout.setSpacing(4)
        layout.setStretch(5, 1)
        self.setLayout(layout)
        self.setFixedWidth(166)
        self.load_set.chosen.connect(self._offer_waves)
        for each in (self.measure, self.load, self.load_set, self.wave, self.sense):
            each.chosen.connect(self.changed)

    def show_case(self, case: int, sense: int) -> None:
        """Choose a case by its index, and a load if none is drawn."""
        own = self._cases[case]
        self.load_set.setCurrentText(own.load_set.name)
        self._offer_waves()
        self.wave.setCurrentText(_wave_name(own))
        self.sense.setCurrentIndex(sense)
        self.load.setCurrentIndex(max(self.load.currentIndex(), 1))
        self.changed.emit()

    def figure(self, result: MembersResult) -> MemberMap:
        """Return the map of a result, as it is asked for."""
        section, measure = result.inputs.ship.section, self.measure.value
        if measure == "beta":
            figure = beta_map(section, result.members, result.inputs.target_beta, known=result.betas is not None)
        else:
            figure = usage_map(section, result.members, measure)
        if (cases := result.structure.layout.cases.each) is not self._cases:
            self._cases = cases
            self.load_set.offer_keeping(dict.fromkeys(each.load_set.name for each in cases))
            self._offer_waves()
        load = self.load.value
        for each, is_used in ((self.load_set, load), (self.wave, load), (self.sense, load == "normal")):
            each.setEnabled(bool(is_used))
        if not load:
            self.words.clear()
            return figure
        case = list(self._of_set())[self.wave.currentIndex()]
        title = cases[case].title
        self.words.setText(f"{title[0].upper()}{title[1:]}.")
        self.words.setToolTip(tooltip(f"{self.words.text()}\n{HOW_TO_READ[load]}"))
        self.load.setToolTip(tooltip(HOW_TO_READ[load]))
        return replace(figure, named=(), diagram=result.diagrams.of(load, case, self.sense.currentIndex()))

    def _of_set(self) -> dict[int, LoadCase]:
        name = self.load_set.currentText()
        return {index: each for index, each in enumerate(self._cases) if each.load_set.name == name}

    def _offer_waves(self) -> None:
        self.wave.offer_keeping(map(_wave_name, self._of_set().values()))


def _wave_name(case: LoadCase) -> str:
    return case.name.removeprefix(case.load_set.name).strip() or "static"
