"""A progress bar for long runs."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from planengine.translation import Language, say, tr


@contextmanager
def progress_bar(language: Language = "en") -> Iterator[Callable[[float], None] | None]:
    """On standard error, if that is a terminal. It shows only once there is more to wait for."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(say(tr("Drawing"), language), total=1)

    def show(done: float) -> None:
        bar.update(task, completed=done)
        if done < 1:
            bar.start()

    try:
        yield show
    finally:
        if bar.live.is_started:
            bar.stop()
