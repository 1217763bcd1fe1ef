"""Whole processes, from start to exit. Needs Linux or macOS."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

FIRST_RELEASE = "89f52a3"  # the commit of version 1.0.0
THE_FIVE_IMPORTS = ("-c", "import jsonschema, rich, ruamel.yaml, simpleeval, typer")

_RSS_BYTES = 1 if sys.platform == "darwin" else 1_024


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float  # the peak of resident memory


@dataclass(frozen=True)
class Process:
    """Python with these arguments. Packages in the folder `ahead` hide the installed ones."""

    arguments: Sequence[object]
    ahead: Path | None = None

    def cost(self) -> Cost:
        command = [sys.executable, *map(str, self.arguments)]
        environment = {**os.environ, "PYTHONPATH": str(self.ahead or "")}
        start = time.perf_counter()
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, stdout=quiet, stderr=quiet, env=environment) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, process.args)
        return Cost(time.perf_counter() - start, usage.ru_maxrss * _RSS_BYTES / 1e6)


def planengine(*arguments: object, release: Path | None = None) -> Process:
    return Process(("-m", "planengine_cli", *arguments), release)


def quickest(processes: Sequence[Process], repeats: int) -> list[Cost]:
    """Each one's best. They take turns, so that other load on the machine hits them alike."""
    rounds = [[each.cost() for each in processes] for _ in range(repeats)]
    return [min(costs) for costs in zip(*rounds, strict=True)]


def install_first_release(folder: Path) -> Path | None:
    """Into a folder of its own, to run on today's libraries. None without the git history."""
    archive, target = folder / "release.tar.gz", folder / "release"
    export = ["git", "archive", "--prefix=source/", f"--output={archive}", FIRST_RELEASE]
    try:
        subprocess.run(export, cwd=Path(__file__).parents[1], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    install = ["install", "--quiet", "--no-deps", f"--target={target}", str(archive)]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    return target
