"""The left column: the project's title and the list of its ships, analyses and studies."""

from functools import partial

from PySide6.QtCore import QEvent, QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu, QPushButton, QWidget

from shiprel_core.analyses.base import load_kind
from shiprel_core.analyses.kinds import KINDS, REGISTERED, SHIP, STUDIES
from shiprel_core.analyses.references import ship_of
from shiprel_core.project.model import analysis_to_start_from, study_data
from shiprel_core.project.renaming import users_of
from shiprel_core.project.tables import GROUPS, ship_key
from shiprel_core.schema.fields import Spec
from shiprel_core.ship.model import Ship
from shiprel_gui.markup import tooltip
from shiprel_gui.model.document import Data
from shiprel_gui.model.results import Results, State
from shiprel_gui.shell.verdict_marks import verdict_mark
from shiprel_gui.theme import colours
from shiprel_gui.widgets.basics import button, column, label, row
from shiprel_gui.widgets.dialogs import may_remove, tell
from shiprel_gui.widgets.editors import TextEditor

_HEADINGS = {"ship": "Ships", "analysis": "Analyses", "study": "Studies"}


class Navigator(QWidget):
    chosen = Signal()

    def __init__(self, results: Results) -> None:
        super().__init__()
        self.results, self.document = results, results.document
        self._keys: list[int | str] = []  # a text is a heading
        self.title = TextEditor(Spec("text", "Title", blank="Title of the report"))
        self.description = TextEditor(Spec("text", "Description", blank="Description"))
        for editor in (self.title, self.description):
            editor.setAccessibleName(editor.spec.label)
            editor.chosen.connect(self._store_texts)
            editor.editingFinished.connect(self.document.end_typing)
        self.list = QListWidget()
        self.list.setProperty("role", "navigation")
        self.list.setAccessibleName("Analyses")
        self.list.setWordWrap(True)
        self.list.setIconSize(QSize(14, 14))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        add = QPushButton("Add")
        menu = QMenu(add)
        menu.addAction("Ship…", self.add_ship)
        menu.addSeparator()
        for group in (KINDS, STUDIES):
            for kind, each in group.items():
                menu.addAction(each.title, partial(self.add, kind))
            menu.addSeparator()
        menu.addAction("A copy of this one", self.duplicate)
        add.setMenu(menu)
        buttons = row(add, button("Remove", self.remove, "Removes this one. Undo brings it back."))
        for index in range(2):
            buttons.setStretch(index, 1)
        texts = (label("Project", "heading"), self.title, self.description)
        self.setLayout(column(*texts, self.list, buttons))
        self.setMinimumWidth(150)
        self.list.currentRowChanged.connect(self.chosen)
        self.list.itemChanged.connect(self._store_name)
        self.document.changed.connect(self._refresh)
        results.changed.connect(self._mark)
        self._refresh()
        for key in self.document.draft.keys("analysis")[:1]:  # a project opens at its first result
            self.select(key)

    @property
    def key(self) -> int | None:
        """Of the ship, the analysis or the study in view."""
        key = self._keys[self.list.currentRow()] if self.list.currentRow() >= 0 else None
        return key if isinstance(key, int) else None

    def select(self, key: int) -> None:
        self.list.setCurrentRow(self._keys.index(key))

    def add(self, kind: str) -> None:
        """Add something of any kind."""
        if kind == SHIP:
            self.add_ship()
        elif kind in KINDS:
            self.add_analysis(kind)
        else:
            self._add_study(kind)

    def add_ship(self) -> int | None:
        """Return the key of the new ship, unless the user cancels."""
        from shiprel_gui.shell.new_ship import ask_for_ship

        if (ship := ask_for_ship(self)) is None:
            return None
        self.select(key := self.document.add_analysis(ship))
        return key

    def add_analysis(self, kind: str, start: Data | None = None) -> None:
        """It is of the ship in view, or of the only one. If it needs a ship and there is none, that comes first."""
        draft, need = self.document.draft, KINDS[kind].ship
        ships, key = draft.keys("ship"), None if self.key is None else ship_key(draft.analyses, self.key)
        if key is None and len(ships) == 1:
            key = ships[0]
        if need == "needed" and not ships and (key := self.add_ship()) is None:
            return
        if key is None or need == "none":
            data = analysis_to_start_from(kind)
        else:  # a ship whose input is faulty for now is taken as it last was
            entry = self.results.entries[key]
            ship = (None if entry.inputs is None else ship_of(entry.inputs)) or Ship(name="Ship")
            data = analysis_to_start_from(kind, ship, start) | {"ship": entry.data["name"]}
        self.select(self.document.add_analysis(data))

    def _add_study(self, kind: str) -> None:
        """A study is made of the analysis in view, or of the one that the study in view is about."""
        self.results.catch_up()
        shown = {} if self.key is None else self.document.draft.analyses[self.key]
        entries = [self.results.entries[key] for key in self.document.draft.keys("analysis")]
        name = shown.get("analysis", shown.get("name"))
        studied = (
            each for each in entries if each.inputs is None or load_kind(each.inputs.kind).studied.metrics(each.inputs)
        )
        entry = max(studied, key=lambda each: each.data["name"] == name, default=None)
        if entry is None or entry.inputs is None or entry.state is State.INVALID:
            tell(self, "A study needs a valid analysis that has a Pf. Add or mend one first.")
        else:
            self.select(self.document.add_analysis(study_data(kind, entry.inputs)))

    def duplicate(self) -> None:
        if self.key is not None:
            self.select(self.document.add_analysis(self.document.draft.analyses[self.key]))

    def rename(self) -> None:
        if self.key is not None:
            self.list.editItem(self.list.currentItem())

    def remove(self) -> None:
        """Ask first if others use it."""
        tables, key = self.document.draft.analyses, self.key
        if key is not None and may_remove(self, [tables[key]["name"]], users_of(tables, key)):
            self.document.remove_analysis(key)

    def _store_texts(self) -> None:
        # A field that was not typed in keeps its text exactly, line breaks and all.
        draft = self.document.draft
        pairs = ((self.title, draft.title), (self.description, draft.description))
        self.document.set_texts(*(editor.text().strip() if editor is self.sender() else old for editor, old in pairs))

    def _store_name(self, item: QListWidgetItem) -> None:
        if (name := item.text().strip()) and isinstance(key := self._keys[self.list.row(item)], int):
            if self.document.is_taken(name, key):
                QTimer.singleShot(0, self, partial(tell, self, f'The name "{name}" is in use.'))
            else:
                self.document.rename(key, name)
        self._refresh()

    def _refresh(self) -> None:
        draft = self.document.draft
        for editor, text in ((self.title, draft.title), (self.description, draft.description)):
            editor.show_value(text)
            editor.setToolTip(tooltip(text))
        key, position = self.key, max(self.list.currentRow(), 0)
        keys: list[int | str] = []
        for group in filter(draft.keys, GROUPS):
            keys += [_HEADINGS[group], *draft.keys(group)]
        rebuilt = keys != self._keys
        with QSignalBlocker(self.list):
            if rebuilt:
                self._keys = keys
                self.list.clear()
                for each in keys:
                    item = QListWidgetItem(self.list)
                    if isinstance(each, str):
                        item.setFlags(Qt.ItemFlag.NoItemFlags)
                        self.list.setItemWidget(item, label(each, "heading"))
                    else:
                        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
                rows = [index for index, each in enumerate(keys) if isinstance(each, int)]
                self.list.setCurrentRow(min(rows, key=lambda row: (keys[row] != key, abs(row - position)), default=-1))
            for each, data in draft.analyses.items():
                self.list.item(keys.index(each)).setText(data["name"])
                self._mark(each)
        if rebuilt:
            self.chosen.emit()

    def _mark(self, key: int) -> None:
        if key in self._keys:
            entry, item = self.results.entries[key], self.list.item(self._keys.index(key))
            style = self.style()
            faulty = entry.state in (State.INVALID, State.FAILED)
            judged = entry.result.judged if entry.result is not None and entry.state is State.CURRENT else None
            state = entry.state.value if judged is None else f"{judged.word}. {judged.governs.rstrip('.')}"
            mark = verdict_mark(judged.word if judged else "", colours())
            with QSignalBlocker(self.list):
                item.setIcon(style.standardIcon(style.StandardPixmap.SP_MessageBoxWarning) if faulty else mark)
                kind = REGISTERED[entry.data["kind"]].title
                item.setToolTip(tooltip(f"{kind}, {state}. Double-click to rename."))
                item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, state)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange:  # the marks take the colours of the theme
            for key in self.results.entries:
                self._mark(key)
