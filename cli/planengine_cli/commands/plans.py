from typing import Annotated

import typer

from planengine import shipped
from planengine.compiler.plan import find_plan, load_plan
from planengine.errors import refuse
from planengine.files.safety import printable
from planengine.files.text import LARGEST_PLAN, read_text
from planengine.layouts.plans import data, document, records
from planengine.translation import tr
from planengine_cli.output import Output


def command(
    output: Output,
    show: Annotated[
        str | None,
        typer.Argument(metavar="[ID]", help=tr("Print this plan's file, to read or copy.")),
    ] = None,
) -> None:
    if show and output.out:
        raise refuse(tr("--out is for the list of plans"), fix=tr("To copy a plan, write > FILE."))
    if show:
        print(printable(read_text(find_plan(show), LARGEST_PLAN)), end="")
        return
    plans = [load_plan(path) for path in (shipped.complete_plans() | shipped.excerpts()).values()]
    output.write(lambda x: data(plans, x), lambda: document(plans), lambda: records(plans), ())
