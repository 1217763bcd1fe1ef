"""Starts `planengine serve`, and works its page as a user would."""

import signal
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass

from playwright.sync_api import expect

from planengine.starters.starter import starter_files

OWN_FILES = "plan.yaml", "--contracts", "contracts.yaml", "--kpis", "kpis.yaml"
PATIENCE = 60_000  # milliseconds, for a busy machine
expect.set_options(timeout=PATIENCE)

_SELECT = """async (text) => {
    const editor = await getElement(document.querySelector(".nicegui-codemirror")).editorPromise;
    const at = editor.state.doc.toString().indexOf(text);
    editor.dispatch({selection: {anchor: at, head: at + text.length}, scrollIntoView: true});
    editor.focus();
}"""


def write_first_plan(folder):
    """The chair's STI target is 300,000, and an EBIT of 55 against 50 million pays 125% of it."""
    for name in ("plan.yaml", "contracts.yaml", "kpis.yaml"):
        (folder / name).write_bytes(starter_files()[name])


def rewrite(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@dataclass
class Server:
    process: subprocess.Popen
    address: str


@contextmanager
def serving(folder, *args):
    command = [sys.executable, "-m", "planengine_cli", "serve", *args, "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    # Tests that run in the background ignore Ctrl-C, and the server would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, cwd=folder, **pipes) as process:
        try:
            yield Server(process, process.stdout.readline().strip())
        finally:
            process.send_signal(signal.SIGTERM)
            _, told = process.communicate(timeout=60)
    assert "Traceback" not in told, told


@contextmanager
def workbench(browser, folder, *args):
    """The page must ask for nothing but its own address, and its scripts must not fail."""
    with serving(folder, *args) as server:
        context = browser.new_context(viewport={"width": 1366, "height": 768})
        context.set_default_timeout(PATIENCE)
        requests, errors = [], []
        context.on("request", lambda request: requests.append(request.url))
        context.on("weberror", lambda error: errors.append(error.error))
        try:
            yield User(context.new_page(), server)
        finally:
            context.close()
    own = server.address, "data:", "blob:"
    faults = [*(each for each in requests if not each.startswith(own)), *errors]
    assert not faults, faults


class User:
    def __init__(self, page, server):
        self.page, self.server = page, server
        page.goto(server.address)

    def sees(self, where, text):
        expect(self.page.locator(f"{where}:visible", has_text=text).first).to_be_visible()

    def sees_no(self, where):
        expect(self.page.locator(f"{where}:visible")).to_have_count(0)

    def amount(self, label):
        """The first member's."""
        cell = self.page.get_by_role("cell", name=label, exact=True)
        return self.page.locator(".awards tr", has=cell).first.get_by_role("button")

    def opens(self, view):
        self.page.get_by_role("tab", name=view).click()

    def clicks(self, name):
        self.page.get_by_role("button", name=name, exact=True).last.click()

    def chooses(self, label, option):
        self.page.locator(".q-select:visible", has_text=label).click()
        self.page.get_by_role("option", name=option).click()

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True).first

    def enters(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    def selects(self, text):
        expect(self.page.locator(".cm-content")).to_be_visible()
        self.page.evaluate(_SELECT, text)

    def edits(self, old, new):
        self.selects(old)
        self.page.keyboard.insert_text(new)

    def downloads(self, name):
        with self.page.expect_download() as started:
            self.clicks(name)
        return started.value
