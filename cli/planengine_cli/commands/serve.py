import os
from importlib.util import find_spec
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from planengine.company.finding import find_company
from planengine.errors import refuse
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.options import YearSources
from planengine_cli.output import Lang


def command(
    given: YearSources,
    plan: options.PlanName = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help=tr("Only print the address."))
    ] = False,
    language: Lang = "en",
) -> None:
    if not find_spec("nicegui"):
        fix = tr('Install it as you installed planengine, with "[ui]" added: pip install ".[ui]"')
        raise refuse(tr("the workbench needs the extra planengine[ui]"), fix=fix)
    from planengine_cli.workbench.session import Session

    session = Session(language)
    if plan or find_company(None) or given != YearSources():
        session.open(plan, given)
    with TemporaryDirectory() as empty:
        # On import, NiceGUI would read its storage from the current folder, or from a server.
        os.environ["NICEGUI_STORAGE_PATH"] = empty
        os.environ.pop("NICEGUI_REDIS_URL", None)
        os.environ.pop("FASTAPI_OTEL_AUTO_CONFIGURE", None)  # would send out each request's address
        from planengine_cli.workbench.server import serve

        serve(session, opens_browser=not no_browser)
