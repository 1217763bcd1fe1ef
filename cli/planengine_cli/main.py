"""The `planengine` command. It imports next to nothing, so that Ctrl-C is quiet from the start."""

import os
import sys

_UNUSABLE = 2
_INTERRUPTED = 130


def main(args: list[str] | None = None) -> None:
    args = sys.argv[1:] if args is None else args
    try:
        try:
            from planengine_cli.app import run_command

            run_command(args)
        finally:
            sys.stdout.flush()  # else a full disk shows only as Python shuts down
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except OSError as error:
        # What is still in the buffer must not fail a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if not isinstance(error, BrokenPipeError):
            _tell(error, args)
        sys.exit(_UNUSABLE)


def _tell(error: OSError, args: list[str]) -> None:
    from planengine.files.text import system_fault
    from planengine.translation import tr
    from planengine_cli.language import language_of
    from planengine_cli.output import complain

    what = error.filename or tr("the output is incomplete")
    complain(tr("{}: {}", what, system_fault(error)), language_of(args))
