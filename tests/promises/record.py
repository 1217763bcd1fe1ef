"""Records what a release does. The tests call the same functions on today's code.

For a new release, make a folder beside release_1_0 with its input files in files/, a commands.txt
that uses every flag, and a program.py that uses every function. Then run this script with an
interpreter that has that release installed, from the folder tests/:

    python -m promises.record promises/release_1_1

Never record a release with later code.
"""

import inspect
import json
import runpy
import shlex
import shutil
import sys
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy
import typer

import planengine
from planengine_cli.main import main
from promises.outlines import outline_of_csv, outline_of_json, outline_of_result


def command_lines(release):
    """The arguments of each line of commands.txt, by its name."""
    lines = {}
    for line in (release / "commands.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, _, command = line.partition(": ")
            lines[name] = shlex.split(command)
    return lines


@contextmanager
def copy_of_files(release):
    with TemporaryDirectory() as folder:
        shutil.copytree(release / "files", folder, dirs_exist_ok=True)
        with chdir(folder):
            yield


def files_here():
    return {path.as_posix() for path in Path().rglob("*") if path.is_file()}


def call(args):
    """The exit status and the output of a command line."""
    out = StringIO()
    status = 0
    with redirect_stdout(out), redirect_stderr(StringIO()):
        try:
            main(args)
        except SystemExit as stop:
            status = stop.code or 0
    return status, out.getvalue()


def outline_of_command(release, args):
    with copy_of_files(release):
        before = files_here()
        status, out = call(args)
        written = sorted(files_here() - before)
    outline = {"exit": {"status": [status]}}
    if written:
        outline["written"] = dict.fromkeys(written, "file")
    if out and "json" in args:
        outline |= outline_of_json(json.loads(out))
    if out and "csv" in args:
        outline |= outline_of_csv(out, args[0])
    return outline


def outlines_of_program(release):
    with copy_of_files(release):
        program = runpy.run_path(str(release / "program.py"))
    outlines = {name: outline_of_result(result) for name, result in program["results"].items()}
    outlines["values"] = outline_of_json(program["values"])
    return outlines


def flags():
    """The flags and positional arguments of each command."""
    # Catch the application as it is started, wherever it is built.
    with patch.object(typer.Typer, "__call__", autospec=True, side_effect=SystemExit) as start:
        call(["--help"])
    group = typer.main.get_command(start.call_args.args[0])
    found = {}
    for name, command in {"planengine": group, **group.commands}.items():
        found[name] = {}
        position = 0
        for parameter in command.params:
            names = parameter.opts + parameter.secondary_opts
            if parameter.param_type_name == "argument":
                position += 1
                names = [f"argument {position}"]
            for each in names:
                found[name][each] = {
                    "takes_value": not getattr(parameter, "is_flag", False),
                    "required": parameter.required,
                    "repeats": parameter.multiple or parameter.nargs == -1,
                    "choices": list(getattr(parameter.type, "choices", [])),
                }
    return found


def signatures():
    """The parameters of each public function, in order. A class is only passed on or caught."""
    found = {}
    for name in planengine.__all__:
        found[name] = {}
        public = getattr(planengine, name)
        if not inspect.isclass(public):
            for each in inspect.signature(public).parameters.values():
                default = "required" if each.default is each.empty else repr(each.default)
                found[name][each.name] = {"kind": each.kind.name.lower(), "default": default}
    return found


def write(file, record):
    """JSON with a line for each entry of the second level."""
    blocks = []
    for name, entries in record.items():
        lines = [f" {compact(key)}: {compact(entry)}" for key, entry in entries.items()]
        blocks.append(compact(name) + ": {\n" + ",\n".join(lines) + "\n}")
    file.write_text("{\n" + ",\n".join(blocks) + "\n}\n", encoding="utf-8")


def compact(value):
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def record(release):
    commands = {}
    for name, args in command_lines(release).items():
        commands[name] = outline_of_command(release, args)
    versions = {"planengine": planengine.__version__, "numpy": numpy.__version__}
    write(release / "versions.json", {"recorded_with": versions})
    write(release / "flags.json", flags())
    write(release / "signatures.json", signatures())
    write(release / "commands.json", commands)
    write(release / "program.json", outlines_of_program(release))


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
