"""A mesh on its way into a ship."""

from meshes import box, stl

from shiprel_core.project.files import load_project
from shiprel_gui.pages.ship.mesh_dialog import MeshDialog

SHIP = {"name": "Barge", "length": 100, "breadth": 21, "depth": 10, "draught": 5}


def test_a_mesh_is_previewed_taken_saved_and_undone(user, tmp_path):
    (tmp_path / "box.stl").write_bytes(stl(1000 * box()[:, ::-1]))
    user.show(ships=[SHIP])
    user.tab("Hull")
    user.click("Import a mesh…")
    dialog = user.window.findChild(MeshDialog)
    dialog.read(tmp_path / "none.stl")
    user.qtbot.waitUntil(lambda: "cannot be read" in dialog.account.toPlainText(), timeout=60000)
    assert not dialog.use.isEnabled()
    dialog.read(tmp_path / "box.stl")
    user.qtbot.waitUntil(dialog.use.isEnabled, timeout=60000)
    assert all(each in dialog.account.toPlainText() for each in ("millimetres", "inside out", "breadth is 21 m"))
    user.click("Use", dialog)
    user.qtbot.waitUntil(lambda: "10250" in user.page.hull.figures.text.toPlainText(), timeout=60000)
    user.will_answer(tmp_path / "barge.shiprel")
    user.press("Ctrl+S")
    assert [each.shape.area for each in load_project(tmp_path / "barge.shiprel").ships[0].outlines] == [200]
    user.undo()
    assert user.data["form"] == "generated"
