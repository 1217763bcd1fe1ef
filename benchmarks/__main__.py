"""Prints the tables of docs/performance.md."""

import os
import platform
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
from quicktions import Fraction

from benchmarks import ours, peers, processes, workbench, workload
from benchmarks.workload import Contender

BATCH, SINGLE, DRAWS, MEMBERS = 1_000_000, 2_000, 10_000_000, 10_000
REPEATS = 9

Row = Sequence[str]


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        ours.write_inputs(folder)
        # These come first: a child's peak memory starts from its parent's.
        whole_processes = list(_process_rows(folder))
        batch, program, run = ours.contenders(folder)
    in_bulk = [batch, peers.numpy(), *_if_installed(peers.openfisca)]
    singly = [program, run, *_if_installed(peers.zen)]
    rates = _rates(in_bulk, BATCH) | _rates(singly, SINGLE)

    def against(work: str, own: Contender, peer: str, least: Fraction | int) -> Row:
        target = f"at least {least}× {peer}"
        if peer not in rates:
            return work, target, "not installed", "not measured"
        ratio = rates[own.name] / rates[peer]
        return work, target, f"{ratio:.2f}×", _verdict(ratio >= least)

    bulk, (wrong, cases) = f"{BATCH:,} scenarios", workload.wrong_steps(batch, (-1, 0, 1))
    targets = [
        against(bulk, batch, peers.OPENFISCA, 2),
        against(bulk, batch, peers.OPENFISCA_FORMULAS, 2),
        against(bulk, batch, peers.NUMPY, Fraction(1, 3)),
        (bulk, "no wrong step", f"{wrong} of {cases}", _verdict(not wrong)),
        against("Exact, compiled program", program, peers.ZEN, 1),
        against("Exact, `run` call", run, peers.ZEN, 1),
    ]
    print(_machine())
    _print_table(
        ("Work", "Target", "Measured", "Verdict"), [*targets, *whole_processes, *_workbench_rows()]
    )
    _print_table(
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


def _process_rows(folder: Path) -> Iterator[Row]:
    def measured(cost: processes.Cost) -> str:
        return f"{cost.seconds:.1f} s, {cost.megabytes:,.0f} MB"

    cost = processes.draws(folder, DRAWS)
    yield f"{DRAWS:,} scenarios", "under 1 GB", measured(cost), _verdict(cost.megabytes < 1_000)
    for format_ in ("json", "table"):
        cost = processes.members(folder, MEMBERS, format_)
        is_met = cost.seconds < 10 and cost.megabytes < 500
        work = f"{MEMBERS:,} members from CSV, `--format {format_}`"
        yield work, "under 10 s and 500 MB", measured(cost), _verdict(is_met)
    example, imports = (each.seconds for each in processes.start_up(REPEATS))
    times = f"{example / imports:.2f}× ({example * 1e3:.0f} against {imports * 1e3:.0f} ms)"
    yield "`run --example`", "at most 2× the imports", times, _verdict(example <= 2 * imports)


def _workbench_rows() -> Iterator[Row]:
    rows = [("Workbench: a moved KPI shows", 0.1), ("Workbench: an edit's error shows", 0.3)]
    for (work, most), seconds in zip(rows, workbench.delays(), strict=True):
        if not seconds:
            yield work, f"{most} s", "no Chromium", "not measured"
            continue
        middle = median(seconds)
        measured = f"{middle:.3f} s (slowest {max(seconds):.3f})"
        yield work, f"{most} s", measured, _verdict(middle <= most)


def _verdict(is_met: bool) -> str:
    return "met" if is_met else "**missed**"


def _machine() -> str:
    versions = [f"Python {platform.python_version()}"]
    for package in ("numpy", "openfisca-core", "zen-engine"):
        with suppress(PackageNotFoundError):
            versions.append(f"{package} {version(package)}")
    return (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores; {', '.join(versions)}."
    )


def _print_table(headings: Row, rows: Iterable[Row]) -> None:
    print()
    for row in (headings, ["---"] * len(headings), *rows):
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
