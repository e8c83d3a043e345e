"""The selected member: its checks, its workings and sources, and the least size that passes."""

from PySide6.QtWidgets import QSizePolicy, QTabWidget, QWidget

from shiprel_core.analyses.members.details import Details
from shiprel_core.analyses.members.result import MembersResult
from shiprel_core.analyses.members.rows import MemberRow
from shiprel_core.analyses.members.tables import STATUS_WORDS
from shiprel_core.report.blocks import Paragraph, Remedy
from shiprel_gui.model.binding import Binding
from shiprel_gui.model.results import State
from shiprel_gui.model.runner import Job
from shiprel_gui.widgets.basics import button, column, label, row
from shiprel_gui.widgets.block_views import BlockBrowser
from shiprel_gui.widgets.verdict_banner import apply_remedy

_SETTLING_SECONDS = 0.05  # so that the members which the arrow keys pass over are not sized
_VIEWS = {"Checks": Details.summary, "Workings": Details.steps, "Sources": Details.sources}
_NOTHING = {"Workings": "No check of it has an answer.", "Sources": "It rests on no formula that is unconfirmed."}


class MemberPane(QWidget):
    """The advice is worked out off the GUI thread, and only for a result that is up to date."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding, self._errands = binding, binding.results.errands
        self.result: MembersResult | None = None
        self.details: Details | None = None
        self._job: Job | None = None
        self._remedy: Remedy | None = None
        self.name, self.status, self.advice = label("", "strong"), label(), label(wrap=True)
        self.name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.advice.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.apply = button("Apply", self._apply, "Give the member's strake this size. Undo takes it back.")
        self.apply.setAccessibleName("Apply to the strake")
        self.apply.setFixedWidth(self.fontMetrics().horizontalAdvance("Apply") + 24)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        for title in _VIEWS:
            view = BlockBrowser(narrow=True)
            view.document().setDocumentMargin(4)
            view.setAccessibleName(f"{title} of the member")
            self.tabs.addTab(view, title)
        head, advice = row(self.name, self.status), row(self.advice, self.apply)
        head.setStretch(0, 1)
        advice.setStretch(0, 1)
        layout = column(head, advice, self.tabs, margin=5)
        layout.setSpacing(2)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.setMinimumWidth(280)
        self.tabs.currentChanged.connect(self._fill)
        self._errands.finished.connect(self._take_advice)
        binding.changed.connect(self._advise)

    def show_member(self, result: MembersResult, member: MemberRow) -> None:
        """Show a member of a result."""
        if self.details is None or self.details.member is not member:
            self.details = result.details(member)
            self._drop_advice()
        self.result = result
        self.name.setText(member.name)
        self.status.setText(STATUS_WORDS[member.status])
        self.status.setProperty("role", {"fails": "fault", "unchecked": "stale", "passes": "muted"}[member.status])
        self.style().polish(self.status)
        self._fill()
        self._advise()

    def _fill(self) -> None:
        title, view = self.tabs.tabText(self.tabs.currentIndex()), self.tabs.currentWidget()
        if self.details is not None and isinstance(view, BlockBrowser):
            view.show_blocks(list(_VIEWS[title](self.details)) or [Paragraph(_NOTHING[title])])

    @property
    def _is_current(self) -> bool:
        entry = self.binding.entry
        return entry.state is State.CURRENT and entry.result is self.result

    def _drop_advice(self) -> None:
        if self._job is not None:
            self._job.stop.set()
        self._job = self._remedy = None

    def _advise(self) -> None:
        """Ask for the advice if it is wanted, and show what there is."""
        if not self._is_current:
            self._drop_advice()
            self.advice.setText("The least size that passes follows when the result is up to date.")
        elif self._job is None and (result := self.result) is not None and self.details is not None:
            member = self.details.member
            self._job = self._errands.start(lambda _: result.advice(member), _SETTLING_SECONDS)
            self.advice.setText("Looking for the least size that passes…")
        self.advice.setEnabled(self._remedy is not None)
        self.apply.setEnabled(bool(self._remedy and self._remedy.edits))

    def _take_advice(self, job: Job) -> None:
        if job is self._job:
            self._remedy = job.outcome or Remedy(f"No size can be proposed. {job.error}")
            self.advice.setText(self._remedy.text)
            self._advise()

    def _apply(self) -> None:
        if self._remedy is not None and self._is_current:
            apply_remedy(self.binding, self._remedy)
