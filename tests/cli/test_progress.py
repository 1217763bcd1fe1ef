"""A command that keeps a terminal waiting says so. The tests wait for the bar, not for a time."""

import sys
from io import StringIO
from threading import Event

import pytest

from planengine import progress as library
from planengine.pay import run as running
from planengine_cli import progress
from planengine_cli.main import main
from planengine_cli.output import complain
from support import cli

PATIENCE = 60  # seconds, after which the bar counts as never shown


class Terminal(StringIO):
    def __init__(self, awaited=""):
        super().__init__()
        self.awaited, self.has_shown = awaited, Event()

    def isatty(self):
        return True

    def write(self, text):
        if self.awaited and self.awaited in text:
            self.has_shown.set()
        return super().write(text)


@pytest.fixture
def terminal(monkeypatch):
    def attach(awaited, delay=0):
        monkeypatch.setattr(sys, "stderr", Terminal(awaited))
        monkeypatch.setattr(progress, "DELAY", delay)
        monkeypatch.setenv("TERM", "xterm")
        return sys.stderr

    return attach


@pytest.mark.parametrize("language, words", [("en", "Please wait"), ("de", "Bitte warten")])
def test_any_slow_command_shows_the_bar(terminal, monkeypatch, capsys, language, words):
    screen, check_year = terminal(words), running.check_year
    monkeypatch.setattr(
        running, "check_year", lambda year: (screen.has_shown.wait(PATIENCE), check_year(year))
    )
    with pytest.raises(SystemExit):
        main(["run", "rational-2024", "--example", "--format", "csv", "--lang", language])
    assert screen.has_shown.is_set()
    printed = capsys.readouterr().out
    assert "1200000.00" in printed and words not in printed


def test_a_loop_shows_its_share(terminal):
    screen = terminal("25%")
    with progress.progress_bar("en"):
        library.tell(library.CALCULATING, 0.25)
        assert screen.has_shown.wait(PATIENCE)
    assert "Calculating" in screen.getvalue()


def test_the_bar_is_wiped_before_a_message(terminal):
    screen, wipe_line = terminal("Please wait"), "\x1b[2K"
    with progress.progress_bar("en"):
        assert screen.has_shown.wait(PATIENCE)
        complain("a warning", "en")
    before = screen.getvalue().partition("a warning\n")[0]
    assert before.endswith(wipe_line)


def test_a_quick_command_shows_none(terminal):
    screen = terminal("", delay=PATIENCE)
    with progress.progress_bar("en"):
        library.tell(library.CALCULATING, 0.5)
    assert screen.getvalue() == ""


def test_a_script_sees_none(monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 0)
    assert cli("simulate", "rational-2024", "--example", "--draws", 200).err == ""
