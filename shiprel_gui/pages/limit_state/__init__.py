"""The page of a limit state."""

from shiprel_gui.pages.limit_state.page import Page

__all__ = ["Page"]
