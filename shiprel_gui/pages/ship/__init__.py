"""The page of a ship."""

from shiprel_gui.pages.ship.page import Page

__all__ = ["Page"]
