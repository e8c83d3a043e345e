"""Published and reference values beside computed ones. Each topic has a module of its own."""

from shiprel_core.validation.suite import validate
from shiprel_core.validation.tables import validation_blocks

__all__ = ["validate", "validation_blocks"]
