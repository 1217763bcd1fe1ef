"""What is offered when no plan or company is given or found."""

from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path

from nicegui import ui

from planengine.errors import InputError
from planengine.files.text import write_new
from planengine.starters.starter import STARTER_YEAR, starter_files
from planengine.translation import tr
from planengine_cli.options import YearSources
from planengine_cli.workbench.jobs.survey import ShippedExample, examples
from planengine_cli.workbench.request import Opened
from planengine_cli.workbench.views.parts import Bench, Panel, box, heading


def offer_examples(bench: Bench, opened: Callable[[], None]) -> None:
    session, folder = bench.session, _free_folder(bench.say(tr("first-plan")))

    def open_(name: str, sources: YearSources) -> None:
        session.open(name, sources)
        session.was_chosen_here = True
        opened()

    def start_a_plan() -> None:
        try:
            write_new(folder, starter_files())
        except InputError as error:
            problem.set_text(bench.say(str(error)))
            return
        contracts, kpis = folder / "contracts.yaml", folder / "kpis.yaml"
        sources = YearSources(contracts=contracts, kpis=kpis, year=STARTER_YEAR)
        open_(str(folder / "plan.yaml"), sources)

    def offer(found: list[ShippedExample]) -> None:
        for each in found:
            with box("card", "button").on("click", partial(open_, each.id, YearSources())):
                ui.label(each.company).classes("name")
                ui.label(each.title)

    def go_on_with(earlier: Opened) -> None:
        session.go_on_with(earlier)
        opened()

    with box("start", "main"):
        for path, earlier in session.own_plans.items():
            bench.button(tr("Go on with {}", path), partial(go_on_with, earlier), is_main=True)
        heading(bench.say(tr("Look at an example")))
        cards = Panel(bench, bench.workers.quick, tr("Reading the files"), "cards")
        cards.ask(partial(examples, session.language), offer)
        heading(bench.say(tr("Or start your own")))
        bench.label(tr("A small plan with made-up inputs, in the new folder {}.", folder.resolve()))
        bench.button(tr("Start a first plan"), start_a_plan, is_main=True)
        problem = ui.label().classes("problem")
        bench.label(
            tr("To open your own files, name them after 'planengine serve', as for 'run'."), "hint"
        )


def _free_folder(name: str) -> Path:
    paths = (Path(f"{name}-{number}" if number > 1 else name) for number in count(1))
    return next(path for path in paths if not path.exists())
