"""The page of a midship section."""

from shiprel_gui.pages.section.page import Page

__all__ = ["Page"]
