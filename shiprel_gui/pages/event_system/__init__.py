"""The page of an event system."""

from shiprel_gui.pages.event_system.page import Page

__all__ = ["Page"]
