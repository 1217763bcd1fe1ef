"""Writes the examples of a comparison as input files, and says how to repeat each."""

import shlex
from pathlib import Path

from planengine.differences.diff import Diff, all_verdicts
from planengine.files.text import write_new
from planengine.inputs.writing import input_files
from planengine.language.plan import Plan
from planengine.translation import joined, tr


def save_examples(folder: Path, result: Diff, plans: dict[str, tuple[str, Plan]]) -> str:
    """`plans` are the old and the new one, each with the name by which it was asked for.

    Returns what to tell the user.
    """
    files: dict[str, bytes] = {}
    commands = []
    for topic, name, found in all_verdicts(result):
        example = found.example
        if not (example and example._files):
            continue
        for (side, (asked_for, plan)), inputs in zip(plans.items(), example._files, strict=True):
            own = Path(topic, name, side)
            files |= {str(own / file): x for file, x in input_files(plan, inputs).items()}
            command = ["planengine", example.command, asked_for]
            for option in ("contracts", "kpis"):
                command += [f"--{option}", str(folder / own / f"{option}.yaml")]
            if example.command != "exit":
                command += ["--year", str(example.year)]
            for reading in (each for each in result.readings if each in plan.readings):
                command += ["--reading", f"{reading}={result.readings[reading]}"]
            commands.append(shlex.join(command))
    write_new(folder, files)
    if not files:
        return tr("No example to write.")
    return joined("\n", [tr("To repeat the examples:"), *commands])
