"""The page of the levels of a section."""

from shiprel_gui.pages.section_levels.page import Page

__all__ = ["Page"]
