"""The page of a stiffened panel."""

from shiprel_gui.pages.panel.page import Page

__all__ = ["Page"]
