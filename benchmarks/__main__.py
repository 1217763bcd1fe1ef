"""Prints the tables of docs/performance.md."""

import os
import platform
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
from quicktions import Fraction

from benchmarks import commands, ours, peers, workbench, workload
from benchmarks.tables import Row, print_table, verdict
from benchmarks.workload import Contender

BATCH, SINGLE = 1_000_000, 2_000
REPEATS = 9


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        ours.write_inputs(folder)
        # These come first: a child's peak memory starts from its parent's.
        whole_processes = list(commands.rows(folder))
        batch, program, run = ours.contenders(folder)
    in_bulk = [batch, peers.numpy(), *_if_installed(peers.openfisca)]
    singly = [program, run, *_if_installed(peers.zen)]
    rates = _rates(in_bulk, BATCH) | _rates(singly, SINGLE)

    def against(work: str, own: Contender, peer: str, least: Fraction | int) -> Row:
        target = f"at least {least}× {peer}"
        if peer not in rates:
            return work, target, "not installed", "not measured"
        ratio = rates[own.name] / rates[peer]
        return work, target, f"{ratio:.2f}×", verdict(ratio >= least)

    bulk, (wrong, cases) = f"{BATCH:,} scenarios", workload.wrong_steps(batch, (-1, 0, 1))
    targets = [
        against(bulk, batch, peers.OPENFISCA, 2),
        against(bulk, batch, peers.OPENFISCA_FORMULAS, 1),
        against(bulk, batch, peers.NUMPY, Fraction(1, 3)),
        (bulk, "no wrong step", f"{wrong} of {cases}", verdict(not wrong)),
        against("Exact, compiled program", program, peers.ZEN, 1),
        against("Exact, `run` call", run, peers.ZEN, 1),
    ]
    print(_machine())
    print_table(
        ("Work", "Target", "Measured", "Verdict"), [*targets, *whole_processes, *_workbench_rows()]
    )
    print_table(
        ("Contender", "Scenarios a second", "Wrong on a step", "Wrong beside one", "Largest error"),
        [_contender_row(each, rates[each.name], run) for each in (*in_bulk, *singly)],
    )


def _if_installed(build: Callable[[], list[Contender]]) -> list[Contender]:
    try:
        return build()
    except ModuleNotFoundError:
        return []


def _rates(contenders: list[Contender], count: int) -> dict[str, float]:
    """The contenders take turns, so that other load on the machine hits them alike."""
    columns = workload.random_scenarios(count)
    best = dict.fromkeys((each.name for each in contenders), 0.0)
    for each in contenders * REPEATS:
        prepared = each.prepare(columns)
        start = time.perf_counter()
        each.evaluate(prepared)
        best[each.name] = max(best[each.name], count / (time.perf_counter() - start))
    return best


def _contender_row(contender: Contender, rate: float, exact: Contender) -> Row:
    columns = workload.random_scenarios(SINGLE)
    error = np.abs(contender.pay(columns) - exact.pay(columns)).max()
    wrong = (workload.wrong_steps(contender, sides) for sides in ((0,), (-1, 1)))
    counts = (f"{count} of {cases}" for count, cases in wrong)
    return contender.name, f"{float(f'{rate:.2g}'):,.0f}", *counts, f"{error:,.2f}"


def _workbench_rows() -> Iterator[Row]:
    rows = [("Workbench: a moved KPI shows", 0.1), ("Workbench: an edit's error shows", 0.3)]
    for (work, most), seconds in zip(rows, workbench.delays(), strict=True):
        if not seconds:
            yield work, f"{most} s", "no Chromium", "not measured"
            continue
        middle = median(seconds)
        measured = f"{middle:.3f} s (slowest {max(seconds):.3f})"
        yield work, f"{most} s", measured, verdict(middle <= most)


def _machine() -> str:
    versions = [f"Python {platform.python_version()}"]
    for package in ("numpy", "quicktions", "openfisca-core", "zen-engine"):
        with suppress(PackageNotFoundError):
            versions.append(f"{package} {version(package)}")
    return (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores; {', '.join(versions)}."
    )


if __name__ == "__main__":
    main()
