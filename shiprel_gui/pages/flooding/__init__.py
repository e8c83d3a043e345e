"""The page of a flooding analysis."""

from shiprel_gui.pages.flooding.page import Page

__all__ = ["Page"]
