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
    """`start` tells the page what to show first."""

    def __init__(self, port: int | None, start: Data, opened: OpenedFile | None = None) -> None:
        self.socket = _listening(port)
        self.port, self.token = self.socket.getsockname()[1], secrets.token_urlsafe(24)
        self.jobs = Jobs()
        self.functions: dict[str, Callable[..., object]] = {
            **service.FUNCTIONS,
            "start": lambda: start | (opened.read() if opened else {}),
            **({"save": opened.save} if opened else {}),
        }

    @property
    def address(self) -> str:
        return f"http://{HOST}:{self.port}/?token={self.token}"

    def serve(self) -> None:
        """Until it is interrupted."""
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(self._application(), sockets=[self.socket], threads=16)
        server.run()

    def _application(self) -> flask.Flask:
        app = flask.Flask(__name__, static_folder=None)
        app.config["MAX_CONTENT_LENGTH"] = LARGEST_UPLOAD * 4 // 3 + 2_000_000  # in base 64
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
        request, hosts = flask.request, (f"{HOST}:{self.port}", f"localhost:{self.port}")
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        if host not in hosts or origin not in (None, f"http://{host}"):
            flask.abort(403, "Polygon answers only its own page.")
        token = request.headers.get("X-Polygon-Token", "").encode()
        if request.method != "GET" and not secrets.compare_digest(token, self.token.encode()):
            flask.abort(403, 'Open the address that "polygon open" printed when it last started.')

    def _call(self, name: str) -> Data:
        function, arguments = self.functions.get(name) or flask.abort(404), flask.request.get_json()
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
        if flask.request.method == "DELETE":
            self.jobs.cancel(job)
        return {"tasks": self.jobs.progress(job)}


def _listening(port: int | None) -> socket.socket:
    try:
        return socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return socket.create_server((HOST, 0))
        reason = (error.strerror or "").split(" (")[0]
        raise PolygonError(f"Cannot use port {port}: {reason}. Leave out --port.") from None


def _static(name: str = "index.html") -> flask.Response:
    return flask.send_from_directory(_STATIC, name, mimetype=_TYPES.get(Path(name).suffix))


def _with_headers(response: flask.Response) -> flask.Response:
    response.headers.update(_HEADERS)
    return response


def _failure(error: Exception) -> tuple[Data, int]:
    if isinstance(error, RequestEntityTooLarge):
        message, status = (
            f"That file is over {LARGEST_UPLOAD // 10**6} MB. Make a smaller copy.",
            413,
        )
    elif isinstance(error, HTTPException):
        message, status = error.description or error.name, error.code or 400
    else:
        flask.current_app.logger.error("The page met a fault.", exc_info=error)
        message, status = (
            "Polygon met a fault of its own. Your work is kept; please report it.",
            500,
        )
    return {"complaint": complaint(PolygonError(message))}, status
