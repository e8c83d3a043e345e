"""The page of the check of all members."""

from shiprel_gui.pages.members.page import Page

__all__ = ["Page"]
