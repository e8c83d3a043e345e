"""The sizing of a section, worked as a user does."""

import tomllib

from PySide6.QtCore import QItemSelectionModel
from support import example


def test_strakes_are_grouped_and_locked_and_the_sizes_are_applied_as_one_edit(user):
    ship = tomllib.loads(example("23-sizing").read_text(encoding="utf-8"))["ship"][0]
    user.show({"kind": "sizing", "name": "Sizing", "points": 0}, ships=[ship])
    user.go("Sizing")
    user.tab("Groups")
    view = user.page.grid.view
    for rows, action in (((1, 4), "Group"), ((2,), "Lock")):
        view.clearSelection()
        for row in rows:
            view.selectionModel().select(view.model().index(row, 0), QItemSelectionModel.SelectionFlag.Select)
        user.click(action)
    assert user.data["strakes"] == [
        {"name": "Side", "group": "Group"},
        {"name": "Deck", "lock_plating": True, "lock_profile": True},
        {"name": "Inner side", "group": "Group"},
    ]
    user.result()
    sized = user.page.binding.entry.result.ship

    def thicknesses():
        return [each.thickness for each in user.page.binding.ship.strakes]

    user.click("Apply")
    assert thicknesses() == [each.thickness for each in sized.strakes] != [14, 13, 16, 14, 12]
    assert thicknesses()[2] == 16
    user.undo()
    assert thicknesses() == [14, 13, 16, 14, 12]
