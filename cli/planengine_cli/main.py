"""The `planengine` command. It imports next to nothing, so that Ctrl-C is quiet from the start."""

import os
import sys

_UNUSABLE = 2
_INTERRUPTED = 130


def main(args: list[str] | None = None) -> None:
    try:
        try:
            from planengine_cli.app import run_command

            run_command(sys.argv[1:] if args is None else args)
        finally:
            sys.stdout.flush()  # else a full disk shows only as Python shuts down
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except OSError as error:
        # What is still in the buffer must not fail a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if not isinstance(error, BrokenPipeError):
            what = error.filename or "the output is incomplete"
            print(f"{what}: {error.strerror}", file=sys.stderr)
        sys.exit(_UNUSABLE)
