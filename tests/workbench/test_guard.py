"""What the server refuses. Every request here goes to a server that the test has started."""

import socket
import sys
import threading
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from nicegui import __version__

from serving import OWN_FILES, serving, write_first_plan
from support import cli

SOCKET = "_nicegui_ws/socket.io/?EIO=4&transport=websocket"
POLLING = "_nicegui_ws/socket.io/?EIO=4&transport=polling"
SCRIPT = f"_nicegui/{__version__}/static/nicegui.js"
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}
EACH_WAY_IN = pytest.mark.parametrize(
    ("path", "headers", "admitted"),
    [("", {}, 200), (SCRIPT, {}, 200), (POLLING, {}, 200), (SOCKET, UPGRADE, 101)],
    ids=["page", "script", "polling", "socket"],
)
_TRY = """async (address) => {
    const socket = new WebSocket(address.replace("http", "ws") + "%s");
    const script = Object.assign(document.createElement("script"), {src: address + "%s"});
    const outcome = (it, success) => new Promise((tell) => {
        it.addEventListener(success, () => tell("admitted"));
        it.addEventListener("error", () => tell("refused"));
    });
    document.head.append(script);
    return Promise.all([outcome(socket, "open"), outcome(script, "load")]);
}""".replace("%s", SOCKET, 1).replace("%s", SCRIPT)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    write_first_plan(folder := tmp_path_factory.mktemp("guard"))
    with serving(folder, *OWN_FILES) as server:
        yield urlsplit(server.address)


def answer(address, path, headers):
    connection = HTTPConnection(address.netloc, timeout=60)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    connection.close()
    return response


@EACH_WAY_IN
def test_only_the_whole_token_admits(address, path, headers, admitted):
    token = address.path.strip("/")
    assert len(token) == 32
    assert answer(address, f"/{token}/{path}", headers).status == admitted
    for start in ("/", "//", f"/{token[:-1]}/", f"/{token}0/", f"/{'0' * 32}/", "/%C3%A4/"):
        assert answer(address, start + path, headers).status == 403


@EACH_WAY_IN
def test_another_host_or_origin_is_refused_even_with_the_token(address, path, headers, admitted):
    own = {"Origin": f"http://{address.netloc}"}
    assert answer(address, address.path + path, headers | own).status == admitted
    for foreign in (
        {"Host": f"elsewhere.invalid:{address.port}"},
        {"Origin": "http://elsewhere.invalid"},
        {"Origin": f"http://127.0.0.1:{address.port + 1}"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "iframe"},
    ):
        assert answer(address, address.path + path, headers | foreign).status == 403


def test_it_serves_no_file_of_the_folder(address):
    for path in ("kpis.yaml", f"_nicegui/{__version__}/static/../../../kpis.yaml"):
        assert answer(address, address.path + path, {}).status == 404


def test_the_browser_is_told_to_keep_nothing_and_to_load_nothing_else(address):
    headers = answer(address, address.path, {}).headers
    assert headers["Cache-Control"] == "no-store"
    assert headers["Content-Security-Policy"].startswith("default-src 'self';")
    assert "Set-Cookie" not in headers


@pytest.mark.skipif(sys.platform != "linux", reason="it reads Linux's table of sockets")
def test_it_listens_on_the_loopback_address_alone(address):
    tables = (path for path in map(Path, ("/proc/net/tcp", "/proc/net/tcp6")) if path.exists())
    rows = (line.split() for table in tables for line in table.read_text().splitlines())
    listening = [row[1] for row in rows if row[3] == "0A" and row[1][-4:] == f"{address.port:04X}"]
    loopback = int.from_bytes(socket.inet_aton("127.0.0.1"), sys.byteorder)
    assert listening == [f"{loopback:08X}:{address.port:04X}"]


class _EmptyPage(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()

    def log_message(self, *_):
        pass


def test_in_a_browser_only_its_own_page_gets_in(browser, address):
    page = browser.new_page()
    assert page.goto(f"http://{address.netloc}/").status == 403
    assert "Open the whole address" in page.content()
    with HTTPServer(("127.0.0.1", 0), _EmptyPage) as other:
        threading.Thread(target=other.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{other.server_port}/")
        assert page.evaluate(_TRY, address.geturl()) == ["refused", "refused"]
        page.close()
        other.shutdown()
    page = browser.new_page()
    page.goto(address.geturl())
    assert page.evaluate(_TRY, address.geturl()) == ["admitted", "admitted"]


def test_without_the_extra_it_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "nicegui", None)
    outcome = cli("serve", "manz-2021")
    assert (outcome.status, outcome.out) == (2, "")
    assert "planengine[ui]" in outcome.err


def test_a_file_that_is_not_there_is_refused_before_anything_starts(tmp_path):
    outcome = cli("serve", tmp_path / "nowhere.yaml", "--no-browser")
    assert (outcome.status, outcome.out) == (2, "")
    assert "there is no such file" in outcome.err
