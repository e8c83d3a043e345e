"""run.py, and a start that cannot succeed."""

import os
import runpy
import subprocess
import sys

import pytest
from support import ROOT


@pytest.fixture
def script():
    return runpy.run_path(str(ROOT / "run.py"))["main"].__globals__


def test_without_the_right_to_install_it_prints_the_command(script, monkeypatch):
    script["missing_libraries"] = lambda window: ["libxcb-cursor.so.0", "libxcb-shape.so.0", "a font"]
    script["privilege"] = lambda: None
    monkeypatch.setattr("shutil.which", lambda name: name == "apt-get")
    with pytest.raises(
        script["SetupError"], match=r"sudo apt-get install .* fonts-dejavu-core libxcb-cursor0 libxcb-shape0"
    ):
        script["prepare_system"](window=True)


def test_with_the_right_it_installs_and_looks_again(script, monkeypatch):
    commands = []
    script["missing_libraries"] = lambda window: [] if commands else ["libEGL.so.1"]
    script["privilege"] = lambda: ["sudo", "-n"]
    monkeypatch.setattr("shutil.which", lambda name: name == "dnf")
    monkeypatch.setattr("subprocess.run", lambda command, **_: commands.append(command))
    script["prepare_system"](window=False)
    assert commands == [["sudo", "-n", "dnf", "install", "-y", "libEGL.so.1()(64bit)"]]


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="only Linux can be without a display")
@pytest.mark.parametrize(("platform", "message"), [("", "no display"), ("absent", "cannot open a window")])
def test_no_window_is_a_message_and_no_abort(platform, message):
    environment = os.environ | {"DISPLAY": "", "WAYLAND_DISPLAY": "", "QT_QPA_PLATFORM": platform}
    done = subprocess.run(
        [sys.executable, "-m", "shiprel_gui"], capture_output=True, text=True, cwd=ROOT, env=environment
    )
    assert done.returncode == 1 and message in done.stderr
