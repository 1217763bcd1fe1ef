"""What worked with a release works today: its files, flags, JSON and Python API."""

import json
from functools import cache
from pathlib import Path

import numpy
import pytest

from promises import record
from promises.differences import CORRECTIONS

HERE = Path(__file__).parent
RELEASES = sorted(folder.name for folder in HERE.glob("release_*"))
BY_POSITION = ("positional_only", "positional_or_keyword")


@cache
def recorded(release, part):
    return json.loads((HERE / release / f"{part}.json").read_text(encoding="utf-8"))


def names_in(part):
    return [(release, name) for release in RELEASES for name in recorded(release, part)]


@cache
def todays_flags():
    return record.flags()


@cache
def todays_command(release, case):
    args = record.command_lines(HERE / release)[case]
    return record.outline_of_command(HERE / release, args)


@cache
def todays_program(release):
    return record.outlines_of_program(HERE / release)


def promised(release, part, case):
    """The recorded outline with its corrections."""
    outline = {path: dict(entry) for path, entry in recorded(release, part)[case].items()}
    for each in CORRECTIONS:
        if each.release == release and case in each.cases:
            outline[each.path].update(each.today)
    return outline


def departures(outline, today):
    """A line for each key that is gone or has another value. Added keys are none."""
    lines = []
    for path, entry in outline.items():
        for key, expected in entry.items():
            found = today.get(path, {}).get(key)
            if found != expected:
                lines.append(f"{path} {key}: expected {expected}, found {found}")
    return lines


@pytest.mark.parametrize(("release", "case"), names_in("commands"))
def test_a_command_line_gives_all_that_it_gave(release, case):
    lines = departures(promised(release, "commands", case), todays_command(release, case))
    version = recorded(release, "versions")["recorded_with"]["numpy"]
    only_draws_differ = lines and all(line.startswith("$.draws.") for line in lines)
    if only_draws_differ and numpy.__version__ != version:
        pytest.skip(f"the same draws are promised only with the same NumPy, {version}")
    assert lines == []


@pytest.mark.parametrize(("release", "case"), names_in("program"))
def test_a_program_finds_the_attributes_that_it_found(release, case):
    assert departures(promised(release, "program", case), todays_program(release)[case]) == []


@pytest.mark.parametrize(("release", "command"), names_in("flags"))
def test_a_command_takes_the_flags_that_it_took(release, command):
    before, today = recorded(release, "flags")[command], todays_flags()[command]
    assert set(before) <= set(today)
    for name, flag in before.items():
        assert today[name]["takes_value"] == flag["takes_value"], name
        if flag["repeats"]:
            assert today[name]["repeats"], name
        if today[name]["choices"]:
            assert flag["choices"], name
            assert set(flag["choices"]) <= set(today[name]["choices"]), name
    for name, flag in today.items():
        if flag["required"]:
            assert name in before and before[name]["required"], name


def positional(parameters):
    return [name for name, each in parameters.items() if each["kind"] in BY_POSITION]


@pytest.mark.parametrize(("release", "function"), names_in("signatures"))
def test_a_public_name_takes_the_arguments_that_it_took(release, function):
    before, today = recorded(release, "signatures")[function], record.signatures()[function]
    assert set(before) <= set(today)
    assert positional(today)[: len(positional(before))] == positional(before)
    for name, parameter in today.items():
        if name not in before:
            assert parameter["default"] != "required", name
            continue
        assert parameter["kind"] in (before[name]["kind"], "positional_or_keyword"), name
        if before[name]["default"] != "required":
            assert parameter["default"] == before[name]["default"], name


@pytest.mark.parametrize("release", RELEASES)
def test_the_recorded_command_lines_use_every_flag(release):
    lines = record.command_lines(HERE / release)
    assert list(lines) == list(recorded(release, "commands"))
    for command, flags in recorded(release, "flags").items():
        used = set()
        for args in lines.values():
            if command in (args[0], "planengine"):
                used.update(args)
        assert used, command
        assert {name for name in flags if name.startswith("--")} <= used, command


def lines_that_run_files():
    for release in RELEASES:
        for case, args in record.command_lines(HERE / release).items():
            has_worked = recorded(release, "commands")[case]["exit"]["status"] == [0]
            if args[0] == "run" and "--contracts" in args and has_worked:
                yield pytest.param(release, args, id=f"{release}-{case}")


@pytest.mark.parametrize(("release", "args"), list(lines_that_run_files()))
def test_input_files_are_read_whole(release, args):
    with record.copy_of_files(HERE / release):
        status, out = record.call(["inputs", *args[1:]])
    assert status == 0
    read = json.loads(out)
    assert read["values"]
    assert {each["taken_as"] for each in read["passed_over"]} <= {"remark", "sheet of remarks"}
    assert read["refused"] == []
