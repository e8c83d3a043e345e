"""Messages and file dialogs."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from shiprel_core.errors import InputError

Button = QMessageBox.StandardButton


def tell(
    parent: QWidget,
    text: str,
    *,
    icon: QMessageBox.Icon = QMessageBox.Icon.Warning,
    buttons: Button = Button.Ok,
    details: str = "",
) -> Button:
    """The text is shown as it is, never as markup."""
    box = QMessageBox(icon, "ShipRel", text, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setDetailedText(details)
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def choose_file(parent: QWidget, title: str, start: Path, kind: str, suffix: str = "") -> Path | None:
    """With a suffix, a file to write; without, one to read."""
    dialog = QFileDialog(parent, title, str(start.parent if suffix else start), kind)
    if suffix:
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        dialog.filterSelected.connect(
            lambda chosen: dialog.setDefaultSuffix(chosen.rpartition("*")[2].strip(".)") or suffix)
        )
        dialog.selectFile(start.stem if ";;" in kind and "(*)" not in kind and "." not in start.stem else start.name)
    else:
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return chosen


@contextmanager
def guarded(parent: QWidget, failure: str) -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        try:
            yield
        finally:
            QGuiApplication.restoreOverrideCursor()
    except OSError as error:
        tell(parent, f"{failure}: {error.strerror}.")
    except InputError as error:
        tell(parent, f"{failure}. {error}")


def may_replace(parent: QWidget, what: str) -> bool:
    text = f"This replaces the {what} that you have in the table. Go on?"
    return tell(parent, text, icon=QMessageBox.Icon.Question, buttons=Button.Yes | Button.Cancel) == Button.Yes
