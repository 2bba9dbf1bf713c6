"""Serving the page to this computer's own browser, and to no other site in it."""

import inspect
import logging
import secrets
import socket
from collections.abc import Callable
from pathlib import Path

import flask
from waitress.server import create_server
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from polygon.errors import PolygonError
from polygon.page import service
from polygon.page.complaints import complaint
from polygon.page.draft import Data
from polygon.page.jobs import CancelledError, Jobs
from polygon.page.opened import OpenedFile

HOST = "127.0.0.1"
# A browser keeps drafts by the port, so the same one is used whenever it is free.
USUAL_PORT = 7659
LARGEST_UPLOAD = 64_000_000  # bytes: a phone's photo of 108 or 200 megapixels may pass 40 MB

_LARGEST_REQUEST = LARGEST_UPLOAD * 4 // 3 + 2_000_000  # an upload in base 64, and a problem file
_TOKEN_BYTES = 24
_THREADS = 16
_STATIC = Path(__file__).with_name("static")
# Windows may have been told otherwise, and a browser will not run a module of another type.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


class Server:
    """The page's server, which listens from when it is made. `start` says what to show first."""

    def __init__(self, port: int | None, start: Data, opened: OpenedFile | None = None) -> None:
        self.socket = _listening(port)
        self.port = self.socket.getsockname()[1]
        self.token = secrets.token_urlsafe(_TOKEN_BYTES)
        self.jobs = Jobs()
        self.functions: dict[str, Callable[..., object]] = dict(service.FUNCTIONS)
        if opened:
            self.functions["start"] = lambda: start | opened.read()
            self.functions["save"] = opened.save
        else:
            self.functions["start"] = lambda: start

    @property
    def address(self) -> str:
        """The address to open, with the token that lets the page make calls."""
        return f"http://{HOST}:{self.port}/?token={self.token}"

    def serve(self) -> None:
        """Answer requests until the process is interrupted."""
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(self._application(), sockets=[self.socket], threads=_THREADS)
        server.run()

    def _application(self) -> flask.Flask:
        app = flask.Flask(__name__, static_folder=None)
        app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
        app.json.sort_keys = False  # type: ignore[attr-defined]
        app.before_request(self._refuse_strangers)
        app.after_request(_with_headers)
        app.register_error_handler(Exception, _failure)
        app.add_url_rule("/", view_func=_static)
        app.add_url_rule("/<path:name>", view_func=_static)
        app.add_url_rule("/call/<name>", view_func=self._call, methods=["POST"])
        app.add_url_rule("/job/<job>", view_func=self._job, methods=["POST", "DELETE"])
        return app

    def _refuse_strangers(self) -> None:
        """Refuse a request from any other site, and any call that lacks the token."""
        request = flask.request
        hosts = f"{HOST}:{self.port}", f"localhost:{self.port}"
        host = request.headers.get("Host")
        origin = request.headers.get("Origin")
        if host not in hosts or origin not in (None, f"http://{host}"):
            flask.abort(403, "Polygon answers only its own page.")
        token = request.headers.get("X-Polygon-Token", "").encode()
        if request.method != "GET" and not secrets.compare_digest(token, self.token.encode()):
            flask.abort(403, 'Open the address that "polygon open" printed when it last started.')

    def _call(self, name: str) -> Data:
        """Run one of the page's functions, and reply with its result or its complaint."""
        if name not in self.functions:
            flask.abort(404)
        function = self.functions[name]
        arguments = flask.request.get_json()
        try:
            inspect.signature(function).bind(**arguments)
        except TypeError as error:
            flask.abort(400, str(error))
        job = flask.request.headers.get("X-Polygon-Job") or secrets.token_hex()
        try:
            paints = name.startswith("download")
            return {"result": self.jobs.run(job, lambda: function(**arguments), paints)}
        except PolygonError as error:
            return {"complaint": complaint(error)}
        except CancelledError:
            return {"cancelled": True}

    def _job(self, job: str) -> Data:
        """Report how far a job has got, after cancelling it if the request is a DELETE."""
        if flask.request.method == "DELETE":
            self.jobs.cancel(job)
        return {"tasks": self.jobs.progress(job)}


def _listening(port: int | None) -> socket.socket:
    """A socket on `port`. If that is None, it is on the usual one, or else on any that is free."""
    try:
        return socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return socket.create_server((HOST, 0))
        reason, _, _ = (error.strerror or "").partition(" (")
        raise PolygonError(f"Cannot use port {port}: {reason}.", "Leave out --port.") from None


def _static(name: str = "index.html") -> flask.Response:
    return flask.send_from_directory(_STATIC, name, mimetype=_TYPES.get(Path(name).suffix))


def _with_headers(response: flask.Response) -> flask.Response:
    response.headers.update(_HEADERS)
    return response


def _failure(error: Exception) -> tuple[Data, int]:
    """The reply and the status for a request that was refused, or that met a defect."""
    if isinstance(error, RequestEntityTooLarge):
        message = f"That file is over {LARGEST_UPLOAD // 10**6} MB. Make a smaller copy."
        status = 413
    elif isinstance(error, HTTPException):
        message = error.description or error.name
        status = error.code or 400
    else:
        flask.current_app.logger.error("The page met a fault.", exc_info=error)
        message = "Polygon met a fault of its own. Your work is kept; please report it."
        status = 500
    return {"complaint": complaint(PolygonError(message))}, status
