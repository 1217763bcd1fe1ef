"""Runs jobs in another process, so that a slow or faulty plan cannot take the workbench down."""

import asyncio
import multiprocessing
import signal
import time
from collections.abc import Callable, Coroutine
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeAlias, TypeVar

from planengine.document.model import said
from planengine.errors import InputError
from planengine.translation import Language, tr

T = TypeVar("T")
Task: TypeAlias = Callable[[], Coroutine[object, object, None]]

# A new process takes about a second to start, so an outdated job may finish if it is quick.
_PATIENCE = 2.0  # seconds
_JOB_MODULES = ("check", "figures", "plan", "survey")


class JobError(Exception):
    """The job gave no answer. Its text says why, in the reader's language."""


class JobStoppedError(Exception):
    """It was cancelled, or a newer job has taken its place."""


class Worker:
    """One process, and a queue in which each owner's newest task replaces its earlier one."""

    def __init__(self) -> None:
        self.doing = ""
        self._since = 0.0
        self._waiting: dict[object, Task] = {}
        self._owner: object = None
        self._is_outdated = False
        self._is_stopped = False
        self._queue: asyncio.Task[None] | None = None
        self._process: tuple[BaseProcess, Connection] | None = None

    @property
    def seconds_busy(self) -> float:
        return time.monotonic() - self._since if self.doing else 0

    def enqueue(self, owner: object, task: Task) -> None:
        self._waiting[owner] = task
        if owner is self._owner:
            self._is_outdated = True
        if not self._queue or self._queue.done():
            self._queue = asyncio.create_task(self._work_off())

    def abandon(self) -> None:
        """Nobody waits for what was asked so far."""
        self._waiting.clear()
        self._is_outdated = True

    async def _work_off(self) -> None:
        while self._waiting:
            self._owner = next(iter(self._waiting))
            self._is_outdated = False
            await self._waiting.pop(self._owner)()
        self._owner = None

    async def ask(self, doing: str, language: Language, job: Callable[[], T]) -> T:
        """Runs a job, from a task in the queue. `job` and its answer must be fit for pickling."""
        self.doing = doing
        self._since = time.monotonic()
        self._is_stopped = False
        exchange = asyncio.create_task(asyncio.to_thread(_exchange, self.start(), language, job))
        while not exchange.done():
            await asyncio.wait([exchange], timeout=0.1)
            if self._is_outdated and self.seconds_busy > _PATIENCE:
                self.stop()
        self.doing = ""
        answer = exchange.result()
        if self._is_stopped:
            raise JobStoppedError
        if answer is None:
            self.stop()
            message = tr("The calculation broke off, perhaps for lack of memory.")
            raise JobError(said(message, language))
        if isinstance(answer, JobError):
            raise answer
        return answer

    def start(self) -> Connection:
        if not (self._process and self._process[0].is_alive()):
            context = multiprocessing.get_context("spawn")  # a fork would share the server's socket
            ours, theirs = context.Pipe()
            process = context.Process(target=_answer_jobs, args=[theirs], daemon=True)
            process.start()
            theirs.close()
            self._process = process, ours
        return self._process[1]

    def stop(self) -> None:
        """The next job starts a new process."""
        self._is_stopped = True
        if self._process:
            self._process[0].kill()
            self._process = None


class Workers:
    def __init__(self) -> None:
        self.quick = Worker()  # for what follows a key or a slider
        self.slow = Worker()  # for comparisons
        self.writing = Worker()  # for downloads, which go on when the view changes
        self.all = (self.quick, self.slow, self.writing)

    def warm_up(self) -> None:
        self.quick.start()

    def stop(self) -> None:
        for each in self.all:
            each.abandon()
            each.stop()


def _exchange(
    connection: Connection, language: Language, job: Callable[[], T]
) -> T | JobError | None:
    """Sends a job and waits for its answer. None if the process has ended."""
    try:
        connection.send((language, job))
        answer: T | JobError = connection.recv()
    except (EOFError, OSError):
        return None
    return answer


def _answer_jobs(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle
    for name in _JOB_MODULES:
        import_module(f"{__package__}.jobs.{name}")
    with suppress(EOFError, OSError):
        while True:
            connection.send(_answer(*connection.recv()))


def _answer(language: Language, job: Callable[[], T]) -> T | JobError:
    try:
        return job()
    except InputError as error:
        return JobError(said(str(error), language))
    except Exception as error:
        message = tr("This is a fault in planengine, not in your files: {}", repr(error))
        return JobError(said(message, language))
