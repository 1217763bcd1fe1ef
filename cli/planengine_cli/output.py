"""Prints results to standard output, in the format asked for, and messages to standard error."""

import csv
import io
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import TypeVar

from planengine.files.safety import inert, printable
from planengine.pay.results import Grounds, Result
from planengine_cli.page import Block, Bullets

R = TypeVar("R", bound=Result)

_MOST_NAMED = 4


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
    grounds = getattr(result, "grounds", None)
    for warning in grounds.warnings if grounds else ():
        complain(f"warning: {warning}")
    write(format_, result.to_json, lambda: page(result), lambda: records(result))


def write(
    format_: Format,
    data: Callable[[], object],
    page: Callable[[], Iterable[Block]],
    records: Callable[[], Iterable[Sequence[object]]],
) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would write a file in its code page
    match format_:
        case Format.JSON:
            print(json.dumps(data(), indent=2))
        case Format.CSV:
            rows = ([inert(x) if isinstance(x, str) else x for x in row] for row in records())
            csv.writer(sys.stdout, lineterminator="\n").writerows(rows)
        case Format.MARKDOWN:
            from planengine_cli.markdown import to_markdown

            print(to_markdown(page()), end="")
        case Format.TABLE:
            from planengine_cli.terminal import print_page

            print_page(page())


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
