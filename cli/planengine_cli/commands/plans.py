from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from planengine import shipped
from planengine.company.company_file import CompanyFile
from planengine.compiler.plan import find_plan, load_plan
from planengine.errors import refuse
from planengine.files.safety import printable
from planengine.files.text import LARGEST_PLAN, read_text, write_new
from planengine.layouts.plans import data, document, records
from planengine.translation import tr
from planengine_cli.output import Output, complain, emit


def command(
    output: Output,
    show: Annotated[
        str | None,
        typer.Argument(
            metavar="[ID]", help=tr("Print this plan's file, or copy this company to --out.")
        ),
    ] = None,
) -> None:
    if show in shipped.companies():
        _copy_company(shipped.companies()[show].parent, output)
        return
    if show and output.out:
        raise refuse(tr("--out is for the list of plans"), fix=tr("To copy a plan, write > FILE."))
    if show:
        emit(printable(read_text(find_plan(show), LARGEST_PLAN)))
        return
    plans = [load_plan(path) for path in (shipped.complete_plans() | shipped.excerpts()).values()]
    companies = {id_: CompanyFile(x).root.text("company") for id_, x in shipped.companies().items()}
    output.write(
        partial(data, plans, companies),
        partial(document, plans, companies),
        partial(records, plans),
        (),
    )


def _copy_company(folder: Path, output: Output) -> None:
    if not output.out:
        fix = tr("Name one for its files, as in: planengine plans {0} --out {0}", folder.name)
        raise refuse(tr("a company is a folder"), fix=fix)
    files = {path.name: path.read_bytes() for path in sorted(folder.iterdir())}
    for path in write_new(output.out, files):
        complain(tr("Wrote {}", path), output.language)
