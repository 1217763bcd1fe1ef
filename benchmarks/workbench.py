"""The workbench in Chromium, from a key to the frame that shows its effect."""

import shutil
import subprocess
import sys
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from playwright.sync_api import Page

KEYS = 20
_PAUSE = 400  # milliseconds between two keys

_AWAIT_A_CHANGE = """(selector) => {
    const shown = () => document.querySelector(selector)?.textContent;
    const before = shown();
    window.delay = new Promise((tell) => {
        addEventListener("keydown", ({timeStamp}) => {
            const look = () => requestAnimationFrame(() => {
                if (shown() && shown() !== before) tell(performance.now() - timeStamp);
                else look();
            });
            look();
        }, {capture: true, once: true});
    });
}"""
_GO_TO_A_FORMULA = """async () => {
    const editor = await getElement(document.querySelector(".nicegui-codemirror")).editorPromise;
    const at = editor.state.doc.toString().indexOf("ebit / ");
    editor.dispatch({selection: {anchor: at}, scrollIntoView: true});
    editor.focus();
}"""


def delays() -> tuple[list[float], list[float]]:
    """In seconds, for a slider and for the editor. None at all without a browser."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not (chromium and find_spec("playwright") and find_spec("nicegui")):
        return [], []
    from playwright.sync_api import sync_playwright

    command = [sys.executable, "-m", "planengine_cli", "serve", "manz-2021", "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        assert server.stdout
        try:
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=chromium).new_page()
                page.goto(server.stdout.readline().strip())
                return _moves(page), _edits(page)
        finally:
            server.terminate()


def _moves(page: "Page") -> list[float]:
    page.wait_for_selector(".awards table")
    page.get_by_role("textbox", name="EBIT", exact=True).press("Tab")
    return [_delay(page, "ArrowRight", ".awards") for _ in range(KEYS)]


def _edits(page: "Page") -> list[float]:
    """Each key makes another unknown name, so that no answer is one that was kept."""
    page.get_by_role("tab", name="Plan").click()
    page.wait_for_selector(".words h2")
    page.evaluate(_GO_TO_A_FORMULA)
    return [_delay(page, "x", ".fault-text") for _ in range(KEYS)]


def _delay(page: "Page", key: str, selector: str) -> float:
    page.wait_for_timeout(_PAUSE)
    page.evaluate(_AWAIT_A_CHANGE, selector)
    page.keyboard.press(key)
    return float(page.evaluate("window.delay")) / 1_000
