"""The page of the sizing of a section."""

from shiprel_gui.pages.sizing.page import Page

__all__ = ["Page"]
