"""No job takes the server down."""

import asyncio
import os
import time
from functools import partial

from planengine import load_plan
from planengine_cli.workbench.worker import JobError, JobStoppedError, Worker

SOUND = partial(abs, -7)


def outcomes(*jobs, replacing=False):
    """With `replacing`, each job is asked for by the same owner once the one before has started."""

    async def work():
        worker, found = Worker(), asyncio.Queue()

        async def task(job):
            try:
                found.put_nowait(await worker.ask("Working", "de", job))
            except (JobError, JobStoppedError) as error:
                found.put_nowait(str(error) or "stopped")

        for job in jobs:
            worker.enqueue(worker if replacing else job, partial(task, job))
            while replacing and not worker.doing:
                await asyncio.sleep(0)
        try:
            return [await found.get() for _ in jobs]
        finally:
            worker.stop()

    return asyncio.run(work())


def test_a_refusal_a_bug_and_a_crash_are_told_and_the_next_job_runs():
    jobs = partial(load_plan, "nowhere.yaml"), partial(divmod, 1, 0), partial(os._exit, 1)
    refused, bug, crash, sound = outcomes(*jobs, SOUND)
    assert refused.startswith("nowhere.yaml: diese Datei existiert nicht")
    assert "Fehler in planengine" in bug
    assert "abgebrochen" in crash
    assert sound == 7


def test_an_endless_job_gives_way_to_a_newer_one():
    assert outcomes(partial(time.sleep, 3_600), SOUND, replacing=True) == ["stopped", 7]
