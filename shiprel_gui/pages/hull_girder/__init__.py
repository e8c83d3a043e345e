"""The page of a hull girder."""

from shiprel_gui.pages.hull_girder.page import Page

__all__ = ["Page"]
