"""The commands, and how a refusal ends one."""

import io
import sys
from contextlib import nullcontext
from importlib import import_module
from typing import Annotated

import typer

import planengine
from planengine.errors import InputError, refuse, suggest
from planengine.translation import Language, say, tr
from planengine_cli.language import language_of
from planengine_cli.output import complain
from planengine_cli.progress import progress_bar
from planengine_cli.shared_options import for_typer

COMMANDS = {
    "run": tr("What each member is awarded for a fiscal year."),
    "explain": tr("How each figure comes about, step by step, with its clause."),
    "inputs": tr("Each value as it was read and from where, and what the year still lacks."),
    "payments": tr("What is paid out during a year, across all tranches."),
    "ledger": tr("When a year's awards vest, lapse, are paid, repaid or reclaimed."),
    "exit": tr("What leaving costs. With --date alone, every reason side by side."),
    "describe": tr("The plan in words, in the order of § 87a AktG, with its clauses."),
    "validate": tr("Whether a plan is consistent, lawful and fit for the AGM."),
    "diff": tr("What changed between two plans, and what that is worth."),
    "simulate": tr("What a plan pays over ranges of outcomes."),
    "report": tr("The remuneration report under § 162 AktG: for Word, as a page, or a workbook."),
    "serve": tr("The workbench: all of this in the browser, on this computer alone."),
    "init": tr("Files to start from: a first plan, blank inputs for PLAN, or a company."),
    "plans": tr("The shipped plans and companies."),
}
UNUSABLE_INPUT = 2
_ABOUT = tr(
    "A board's remuneration system as one YAML plan.\n\nTry: planengine run rational-2024 --example"
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"planengine {planengine.__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help=tr("Show the version."))
    ] = False,
) -> None:
    pass


def run_command(args: list[str]) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would write a file in its code page
    language = language_of(args)
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback(help=say(_ABOUT, language))(for_typer(_options, language))
    # Start-up stays quick because only the command that is called is imported.
    is_named = bool(args) and args[0] in COMMANDS
    for name in args[:1] if is_named else COMMANDS:
        command = import_module(f"planengine_cli.commands.{name}").command
        app.command(name, help=say(COMMANDS[name], language))(for_typer(command, language))
    # The workbench runs until it is stopped, and shows its progress in the browser.
    does_work = is_named and args[0] != "serve" and "--help" not in args
    try:
        with progress_bar(language) if does_work else nullcontext():
            _call(app, args, language)
    except InputError as error:
        complain(str(error), language)
        sys.exit(UNUSABLE_INPUT)


def _call(app: typer.Typer, args: list[str], language: Language) -> None:
    """typer words a faulty command line in English only."""
    if language == "en" or not args:
        app(args, prog_name="planengine")
    try:
        sys.exit(app(args, prog_name="planengine", standalone_mode=False))
    except typer.TyperException as error:
        raise _misuse(error, args[0]) from None


def _misuse(error: Exception, name: str) -> InputError:
    if name not in COMMANDS:
        return refuse(tr("there is no command '{}'", name), fix=suggest(name, COMMANDS))
    fix = tr("'planengine {} --help' lists what the command takes.", name)
    if isinstance(error, typer.BadParameter) and error.param:
        what = (
            error.param.metavar
            if error.param.param_type_name == "argument"
            else error.param.opts[0]
        )
        choices = getattr(error.param.type, "choices", None)
        if choices:
            fix = tr("Choose from: {}.", ", ".join(map(str, choices)))
        elif error.param.type.name.startswith("int"):
            fix = tr("Write a whole number, in digits only.")
        return refuse(tr("{} is missing, or its value does not fit", what), fix=fix)
    option = getattr(error, "option_name", None)
    if option:
        return refuse(tr("the option {} is unknown here, or lacks its value", option), fix=fix)
    return refuse(tr("there are more arguments than the command takes"), fix=fix)
