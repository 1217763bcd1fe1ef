"""Keeps out every request and socket that does not come from the workbench's own page."""

from secrets import compare_digest

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

FORBIDDEN = 403


class Guard:
    """The token is the first part of every path. A cookie would also go to other ports."""

    def __init__(self, app: ASGIApp, host: str, token: str, refusal: str) -> None:
        self.app, self.host, self.token, self.refusal = app, host, token, refusal
        policy = [
            "default-src 'self'",
            "script-src 'self' 'unsafe-inline' 'unsafe-eval'",  # Vue compiles NiceGUI's templates
            "style-src 'self' 'unsafe-inline'",
            "img-src 'self' data:",
            f"connect-src 'self' ws://{host}",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
        ]
        self.headers = {
            "Content-Security-Policy": "; ".join(policy),
            "Referrer-Policy": "same-origin",
            "X-Content-Type-Options": "nosniff",
            "Cache-Control": "no-store",
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(self.headers)
            await send(message)

        if scope["type"] == "lifespan" or self._admits(scope):
            await self.app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await WebSocketClose()(scope, receive, send)
        else:
            await PlainTextResponse(self.refusal, FORBIDDEN)(scope, receive, send_with_headers)

    def _admits(self, scope: Scope) -> bool:
        headers, own_origin = Headers(scope=scope), f"http://{self.host}"
        token = scope["path"].removeprefix("/").partition("/")[0]
        # A browser names no origin when another site embeds a script or an image, but says this:
        is_embedded_elsewhere = (
            headers.get("sec-fetch-site") in ("cross-site", "same-site")
            and headers.get("sec-fetch-dest") != "document"
        )
        return (
            compare_digest(token.encode(errors="replace"), self.token.encode())
            and headers.getlist("host") == [self.host]
            and headers.getlist("origin") in ([], [own_origin])
            and not is_embedded_elsewhere
        )
