"""The manual and the validation, each in a window of its own. Neither needs a network."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QTextCursor, QTextTable
from PySide6.QtWidgets import QDialog, QListWidget, QProgressDialog, QTextBrowser, QWidget

from shiprel_core.analyses.kinds import REGISTERED
from shiprel_core.monitor import Monitor
from shiprel_core.report.blocks import Block
from shiprel_core.resources import manual_pages
from shiprel_gui.model.runner import Job, Runner
from shiprel_gui.widgets.basics import EditDialog, row
from shiprel_gui.widgets.block_views import BlockBrowser
from shiprel_gui.widgets.dialogs import tell


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("ShipRel manual")
        self._pages, self.topics, self.text = manual_pages(), QListWidget(), QTextBrowser()
        self.topics.addItems([path.read_text("utf-8").partition("\n")[0].lstrip("# ") for path in self._pages])
        self.topics.setFixedWidth(210)
        self.topics.setSpacing(4)
        self.setLayout(row(self.topics, self.text, margin=8))
        self.resize(1040, 660)
        self.topics.currentRowChanged.connect(lambda index: self.text.setSource(QUrl.fromLocalFile(self._pages[index])))
        self.text.sourceChanged.connect(self._dress)

    def show_topic(self, kind: str | None) -> None:
        page, _, heading = (REGISTERED[kind].manual if kind else "window").partition("#")
        self.topics.setCurrentRow([path.stem for path in self._pages].index(page))
        self.show()
        self.raise_()
        if heading:
            self.text.moveCursor(QTextCursor.MoveOperation.End)  # so that what is found comes to the top
            block = self.text.document().begin()
            while block.isValid() and not (block.blockFormat().headingLevel() and block.text() == heading):
                block = block.next()
            self.text.setTextCursor(QTextCursor(block))

    def _dress(self, source: QUrl) -> None:
        document, names = self.text.document(), [path.name for path in self._pages]
        document.setDocumentMargin(16)
        for table in (each for each in document.rootFrame().childFrames() if isinstance(each, QTextTable)):
            style = table.format()
            style.setCellPadding(4)
            style.setBorderBrush(Qt.GlobalColor.gray)
            style.setBorderCollapse(True)
            style.setBottomMargin(10)
            table.setFormat(style)
        if source.fileName() in names:
            self.topics.blockSignals(True)
            self.topics.setCurrentRow(names.index(source.fileName()))
            self.topics.blockSignals(False)


def show_manual(window: QWidget, kind: str | None) -> None:
    (window.findChild(Manual) or Manual(window)).show_topic(kind)


def validated(parent: QWidget) -> list[Block] | None:
    """The validation, worked out while the window stays alive. None if it was cancelled or has failed."""
    from shiprel_core.validation import validation_blocks

    job = waited_for(parent, "Validation", "Computing the published values…", validation_blocks)
    blocks: list[Block] | None = job.outcome
    return blocks


def waited_for(parent: QWidget, title: str, text: str, work: Callable[[Monitor], Any]) -> Job:
    """Return the job of some work that the user has waited for, and may have cancelled. An error is shown."""
    dialog = QProgressDialog(text, "Cancel", 0, 0, parent)
    dialog.setWindowTitle(title)
    runner = Runner(dialog)
    runner.finished.connect(dialog.accept)
    dialog.canceled.connect(dialog.reject)
    job = runner.start(work)
    dialog.exec()
    runner.close()
    dialog.deleteLater()
    if job.error:
        tell(parent, job.error)
    return job


def show_validation(window: QWidget) -> None:
    if blocks := validated(window):
        dialog, view = EditDialog(window, "Validation"), BlockBrowser()
        view.show_blocks(blocks)
        dialog.fill(view, 1000, 660)
        dialog.show()
