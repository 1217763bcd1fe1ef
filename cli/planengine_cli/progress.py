"""A progress bar on standard error, for a command that keeps a terminal waiting."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Timer

from planengine.progress import listening
from planengine.translation import Language, say, tr

DELAY = 1.0  # seconds of silence before the bar shows
_WAIT = tr("Please wait")


class _Bar:
    """Between the loops that know their share, it only moves to and fro."""

    def __init__(self, language: Language) -> None:
        from rich.console import Console  # a script's run starts quicker without
        from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

        columns = "{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
        self._progress = Progress(
            *columns,
            console=Console(stderr=True),
            refresh_per_second=5,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._language = language
        self._progress.add_task("", total=None)
        self.update(_WAIT, 1)
        self.show_after_delay()

    def update(self, activity: str, done: float) -> None:
        (task,) = self._progress.tasks
        task.description = say(activity if done < 1 else _WAIT, self._language)
        task.total, task.completed = (1, done) if done < 1 else (None, 0)

    def show_after_delay(self) -> None:
        self._timer = Timer(DELAY, self._progress.start)
        self._timer.daemon = True
        self._timer.start()

    def hide(self) -> None:
        self._timer.cancel()
        self._timer.join()
        if self._progress.live.is_started:
            self._progress.stop()


_bar: ContextVar[_Bar | None] = ContextVar("bar", default=None)


@contextmanager
def progress_bar(language: Language) -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    bar = _Bar(language)
    token = _bar.set(bar)
    try:
        with listening(bar.update):
            yield
    finally:
        bar.hide()
        _bar.reset(token)


@contextmanager
def without_progress_bar() -> Iterator[None]:
    """For printing, so that the bar and the text do not run into each other."""
    bar = _bar.get()
    if bar:
        bar.hide()
    yield
    if bar:
        bar.show_after_delay()
