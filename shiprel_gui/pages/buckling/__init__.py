"""The page of a buckling analysis."""

from shiprel_gui.pages.buckling.page import Page

__all__ = ["Page"]
