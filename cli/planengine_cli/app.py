"""The commands, and how a refusal ends one."""

import io
import sys
from importlib import import_module
from typing import Annotated

import typer

import planengine
from planengine.errors import InputError
from planengine_cli.output import complain

COMMANDS = (
    "run",
    "explain",
    "inputs",
    "payments",
    "ledger",
    "exit",
    "validate",
    "diff",
    "simulate",
    "report",
    "init",
    "plans",
)
UNUSABLE_INPUT = 2


def _print_version(asked: bool) -> None:
    if asked:
        print(f"planengine {planengine.__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """A board's remuneration system as one YAML plan.

    Try: planengine run rational-2024 --example
    """


def run_command(args: list[str]) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would write a file in its code page
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_options)
    # Start-up stays quick because only the command that is called is imported.
    for name in [name for name in COMMANDS if [name] == args[:1]] or COMMANDS:
        app.command(name)(import_module(f"planengine_cli.commands.{name}").command)
    try:
        app(args, prog_name="planengine")
    except InputError as error:
        complain(str(error))
        sys.exit(UNUSABLE_INPUT)
