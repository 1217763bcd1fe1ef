"""Prints results to standard output, in the format asked for, and messages to standard error."""

import csv
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from planengine.errors import Place, refuse
from planengine.files.safety import inert, printable
from planengine.files.text import is_same_file, write_atomically
from planengine.pay.results import Grounds, Result
from planengine_cli.page import Block, Bullets

R = TypeVar("R", bound=Result)

_MOST_NAMED = 4
_LARGEST_READ = 1_000_000  # characters


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"


def emit(
    result: R,
    format_: Format,
    page: Callable[[R], Iterable[Block]],
    records: Callable[[R], Iterable[Sequence[object]]],
) -> None:
    """`page` lays the result out for reading; `records` gives its CSV rows, headings first."""
    warn(getattr(result, "grounds", None))
    write(format_, result.to_json, lambda: page(result), lambda: records(result))


def write(
    format_: Format,
    data: Callable[[], object],
    page: Callable[[], Iterable[Block]],
    records: Callable[[], Iterable[Sequence[object]]],
) -> None:
    match format_:
        case Format.JSON:
            compact = json.dumps(content := data())  # indenting is slow, and helps only readers
            print(compact if len(compact) > _LARGEST_READ else json.dumps(content, indent=2))
        case Format.CSV:
            rows = ([inert(x) if isinstance(x, str) else x for x in row] for row in records())
            csv.writer(sys.stdout, lineterminator="\n").writerows(rows)
        case Format.MARKDOWN:
            from planengine_cli.markdown import to_markdown

            print(to_markdown(page()), end="")
        case Format.TABLE:
            from planengine_cli.terminal import print_page

            print_page(page())


def write_page(out: Path, html: str, inputs: Iterable[Path]) -> None:
    if out.suffix.lower() not in (".html", ".htm"):
        raise refuse("this writes an HTML page", Place(str(out)), "End the name in .html.")
    if any(is_same_file(out, each) for each in inputs):
        raise refuse("this file is one of the inputs", Place(str(out)), "Choose another name.")
    write_atomically(out, html.encode())
    complain(f"Wrote {out}")


def warn(*grounds: Grounds | None) -> None:
    for warning in dict.fromkeys(text for each in grounds if each for text in each.warnings):
        complain(f"warning: {warning}")


def complain(message: str) -> None:
    print(printable(message), file=sys.stderr)


def grounds_blocks(grounds: Grounds, member_count: int, in_full: bool = False) -> Iterator[Block]:
    """What a result rests on. Only `in_full` are the assumptions spelled out."""
    yield Bullets(grounds.what_if, "What if", "warning")
    readings = [
        f"{each.name} = {each.choice}{' (default)' * each.is_default}: {each.meaning}"
        for each in grounds.readings
    ]
    yield Bullets(readings, "Readings")
    by_members: dict[str, list[str]] = {}
    for default in grounds.defaults:
        names = ", ".join(default.members)
        if len(default.members) >= member_count:
            names = ""
        elif len(default.members) > _MOST_NAMED:
            names = f"{len(default.members):,} members"
        by_members.setdefault(names, []).append(f"{default.name} = {default.value}")
    defaults = [
        f"{names}{': ' * bool(names)}{', '.join(used)}" for names, used in by_members.items()
    ]
    yield Bullets(defaults, "Defaults used")
    if in_full:
        yield Bullets(
            [f"{each.text} ({each.source})".removesuffix(" ()") for each in grounds.assumptions],
            "Assumptions",
        )
    elif grounds.assumptions:
        names = ", ".join(each.name for each in grounds.assumptions)
        yield Bullets([f"{names}. 'planengine explain' spells them out."], "Assumptions")
