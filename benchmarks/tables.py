"""The benchmark's output, as Markdown."""

from collections.abc import Iterable, Sequence

Row = Sequence[str]


def verdict(is_met: bool) -> str:
    return "met" if is_met else "**missed**"


def print_table(headings: Row, rows: Iterable[Row]) -> None:
    print()
    for row in (headings, ["---"] * len(headings), *rows):
        print(f"| {' | '.join(row)} |")
