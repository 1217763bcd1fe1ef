"""The rows for whole commands, most of them beside the first release."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks import large_files
from benchmarks.processes import (
    THE_FIVE_IMPORTS,
    Cost,
    Process,
    install_first_release,
    planengine,
    quickest,
)
from benchmarks.tables import Row, verdict
from benchmarks.workload import PLAN, YEAR
from planengine import shipped

DRAWS = 10_000_000
_REPEATS, _REPEATS_OF_START_UP = 3, 30


def rows(folder: Path) -> Iterator[Row]:
    """`folder` holds the files of `ours.write_inputs`."""
    large_files.write(folder)
    release = install_first_release(folder)

    def beside_release(work: str, times: int, *arguments: object) -> tuple[Row, Cost]:
        target, today = f"{times}× as fast as 1.0.0", planengine(*arguments)
        if not release:
            cost = today.cost()
            return (work, target, f"{cost.seconds:.1f} s; no git history", "not measured"), cost
        before, cost = quickest([planengine(*arguments, release=release), today], _REPEATS)
        ratio = before.seconds / cost.seconds
        measured = f"{ratio:.1f}× ({cost.seconds:.1f} against {before.seconds:.1f} s)"
        return (work, target, measured, verdict(ratio >= times)), cost

    files = [f"--{name}={folder / name}.yaml" for name in ("contracts", "kpis", "scenarios")]
    cost = planengine("simulate", PLAN, *files, "--year", YEAR, "--draws", DRAWS).cost()
    measured = f"{cost.seconds:.1f} s, {cost.megabytes:,.0f} MB"
    yield f"{DRAWS:,} scenarios", "under 1 GB", measured, verdict(cost.megabytes < 1_000)

    members = _inputs(folder / "members.csv", shipped.example_folder(PLAN) / "kpis.yaml")
    for format_ in ("json", "table"):
        work = f"{large_files.MEMBERS:,} members from CSV, `--format {format_}`"
        row, cost = beside_release(work, 3, "run", PLAN, *members, "--format", format_)
        yield row
        yield work, "under 500 MB", f"{cost.megabytes:,.0f} MB", verdict(cost.megabytes < 500)

    plans = folder / "long-old.yaml", folder / "long-new.yaml"
    yield beside_release("`diff` of two long plans", 10, "diff", *plans)[0]

    work = f"`report` for {large_files.BOARD} members over {large_files.YEARS} years"
    board = folder / "large.yaml", *_inputs(folder / "board.yaml", folder / "years.yaml")
    yield beside_release(work, 4, "report", *board, "--out", folder / "report.html")[0]

    paths = "simulate aumann-2021 --example --draws 100000"
    yield beside_release(f"`{paths}`", 3, *paths.split())[0]
    yield _start_up()


def _inputs(contracts: Path, kpis: Path) -> Sequence[object]:
    return "--contracts", contracts, "--kpis", kpis, "--year", YEAR


def _start_up() -> Row:
    pair = [planengine("run", PLAN, "--example"), Process(THE_FIVE_IMPORTS)]
    example, imports = (each.seconds for each in quickest(pair, _REPEATS_OF_START_UP))
    measured = f"{example / imports:.2f}× ({example * 1e3:.0f} against {imports * 1e3:.0f} ms)"
    return (
        "`run --example`",
        "at most 1.3× the imports",
        measured,
        verdict(example <= 1.3 * imports),
    )
