"""Messages and file dialogs."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from shiprel_core.errors import InputError
from shiprel_core.formatting import listed

Button = QMessageBox.StandardButton


def tell(
    parent: QWidget | None,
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


def ask(parent: QWidget, text: str, *answers: str) -> int | None:
    """Return the index of the answer that the user picks, or None for Cancel."""
    box = QMessageBox(QMessageBox.Icon.Question, "ShipRel", text, Button.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setDefaultButton(Button.Cancel)
    box.exec()
    picked = next((index for index, each in enumerate(buttons) if each is box.clickedButton()), None)
    box.deleteLater()
    return picked


def may_remove(parent: QWidget, names: Sequence[str], users: Sequence[str]) -> bool:
    """Ask before something is removed that others use."""
    if not users:
        return True
    what, by = (listed([f'"{name}"' for name in each]) for each in (names, users))
    text = f"{what} {'is' if len(names) == 1 else 'are'} used by {by}, which will then need mending."
    return ask(parent, f"{text} Remove all the same?", "Remove") is not None
