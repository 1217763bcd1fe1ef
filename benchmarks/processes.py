"""Whole processes, from start to exit. Needs Linux or macOS."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from benchmarks.workload import PLAN, YEAR
from planengine import shipped

_PLANENGINE = (sys.executable, "-m", "planengine_cli")
_LIBRARIES = "import jsonschema, rich, ruamel.yaml, simpleeval, typer"
_RSS_BYTES = 1 if sys.platform == "darwin" else 1_024


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float  # the peak of resident memory


def cost(*command: object) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return Cost(time.perf_counter() - start, usage.ru_maxrss * _RSS_BYTES / 1e6)


def draws(folder: Path, count: int) -> Cost:
    files = [f"--{name}={folder / name}.yaml" for name in ("contracts", "kpis", "scenarios")]
    return cost(*_PLANENGINE, "simulate", PLAN, *files, "--year", YEAR, "--draws", count)


def members(folder: Path, count: int, format_: str) -> Cost:
    """Each has amounts of their own, and one in ten joins during the year."""
    lines = ["id,role,start,base_salary,fringe,sti_target,lti_target"]
    for n in range(count):
        start = "2020-01-01" if n % 10 else f"{YEAR}-{n // 10 % 12 + 1:02}-15"
        terms = 600_000 + 37 * n, 20_000 + n, 100_000 + 11 * n, 200_000 + 23 * n
        lines.append(f"m{n},member,{start},{','.join(map(str, terms))}")
    contracts, kpis = folder / "members.csv", shipped.example_folder(PLAN) / "kpis.yaml"
    contracts.write_text("\n".join(lines), encoding="utf-8")
    files = "--contracts", contracts, "--kpis", kpis
    return cost(*_PLANENGINE, "run", PLAN, *files, "--year", YEAR, "--format", format_)


def start_up(repeats: int) -> tuple[Cost, Cost]:
    """`run --example` and the bare imports, in turns; the quickest of each."""
    pairs = [
        (cost(*_PLANENGINE, "run", PLAN, "--example"), cost(sys.executable, "-c", _LIBRARIES))
        for _ in range(repeats)
    ]
    return min(ours for ours, _ in pairs), min(imports for _, imports in pairs)
