from collections.abc import Iterator
from typing import Annotated

import typer

from planengine import shipped
from planengine.compiler.plan import find_plan, load_plan
from planengine.files.safety import printable
from planengine.files.text import LARGEST_PLAN, read_text
from planengine.language.plan import Plan
from planengine_cli import options
from planengine_cli.output import Format, write
from planengine_cli.page import Block, Heading, Paragraph, Row, Table


def command(
    show: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="Print this plan's file, to read or copy.")
    ] = None,
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """The shipped plans."""
    if show:
        print(printable(read_text(find_plan(show), LARGEST_PLAN)), end="")
        return
    plans = [load_plan(path) for path in (shipped.complete_plans() | shipped.excerpts()).values()]
    fields = ["id", "company", "title", "excerpt"]
    rows = [(plan.id, plan.company, str(plan.title), plan.is_excerpt) for plan in plans]
    data = {"format": 1, "plans": [dict(zip(fields, row, strict=True)) for row in rows]}
    write(format_, lambda: data, lambda: _page(plans), lambda: [fields, *rows])


def _page(plans: list[Plan]) -> Iterator[Block]:
    for title, excerpts in (("Complete plans", False), ("Excerpts", True)):
        chosen = [plan for plan in plans if plan.is_excerpt == excerpts]
        yield Heading(title)
        rows = [Row([plan.id, plan.company, str(plan.title)]) for plan in chosen]
        yield Table(["Id", "Company", "Document"], "lll", rows)
    yield Paragraph("To edit one, copy it: planengine plans rational-2024 > my-plan.yaml")
