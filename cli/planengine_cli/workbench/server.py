"""Serves the workbench to this computer alone."""

import secrets
import signal
import socket
import threading
import webbrowser
from types import FrameType

import uvicorn
from fastapi import FastAPI
from nicegui import app as nicegui_app
from nicegui import ui

from planengine.translation import joined, tr
from planengine_cli.output import complain
from planengine_cli.workbench.guard import Guard
from planengine_cli.workbench.session import Session
from planengine_cli.workbench.views.window import Windows
from planengine_cli.workbench.worker import Workers

_LOOPBACK = "127.0.0.1"
_REFUSAL = tr("Open the whole address that 'planengine serve' has printed.")
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">'
    '<rect width="16" height="16" rx="3" fill="#1b365d"/>'
    '<path d="M2 12h4l4-8h4" fill="none" stroke="#fff" stroke-width="1.6"/></svg>'
)


def serve(session: Session, *, opens_browser: bool) -> None:
    """On a free port, until Ctrl-C."""
    with socket.create_server((_LOOPBACK, 0)) as listener:
        host, token = f"{_LOOPBACK}:{listener.getsockname()[1]}", secrets.token_hex(16)
        workers = Workers()
        guarded = Guard(_app(session, workers, token), host, token, session.say(_REFUSAL))
        config = uvicorn.Config(guarded, log_level="error", proxy_headers=False)
        address = f"http://{host}/{token}/"
        print(address, flush=True)
        complain(tr("The workbench runs at this address. Ctrl-C ends it."), session.language)
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        _Server(config, session).run([listener])


def _app(session: Session, workers: Workers, token: str) -> FastAPI:
    app = FastAPI(openapi_url=None)
    ui.page("/")(Windows(session, workers).open)
    nicegui_app.on_startup(workers.warm_up)
    nicegui_app.on_shutdown(workers.stop)
    ui.run_with(
        app,
        mount_path=f"/{token}",
        title="planengine",
        favicon=_ICON,
        language="de" if session.language == "de" else "en-US",
        tailwind=False,
        binding_refresh_interval=None,
        gzip_middleware_factory=None,
        reconnect_timeout=30,
        show_welcome_message=False,
    )
    return app


class _Server(uvicorn.Server):
    """Ctrl-C discards an unsaved edit only when it is pressed again."""

    def __init__(self, config: uvicorn.Config, session: Session) -> None:
        super().__init__(config)
        self.session = session
        self.warned_of: list[str] = []

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        unsaved = self.session.unsaved()
        texts = [each.text for each in unsaved]
        if sig == signal.SIGINT and unsaved and texts != self.warned_of:
            self.warned_of = texts
            names = joined(", ", (each.path.name for each in unsaved))
            warning = tr("Not saved: {}. Save in the browser, or press Ctrl-C again.", names)
            complain(warning, self.session.language)
        else:
            super().handle_exit(sig, frame)
