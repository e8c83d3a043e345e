import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, Qt
from user import User

from shiprel_gui.shell.window import MainWindow


@pytest.fixture
def user(qtbot, qapp, tmp_path):
    """A fresh window with settings of its own, which must leave no thread behind."""
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    threads = set(threading.enumerate())
    window = MainWindow()
    window.resize(1366, 740)
    window.show()
    qtbot.waitExposed(window)
    yield User(qtbot, window)
    if window.files.document is not None:
        window.files.document.history.setClean()
    window.close()
    window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert set(threading.enumerate()) <= threads
    assert gc.isenabled()
