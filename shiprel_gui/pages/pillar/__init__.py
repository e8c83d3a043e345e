"""The page of a pillar."""

from shiprel_gui.pages.pillar.page import Page

__all__ = ["Page"]
