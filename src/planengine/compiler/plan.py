"""Finds a plan file, reads it and has it compiled."""

from pathlib import Path

from planengine import shipped
from planengine.compiler.plan_compiler import PlanCompiler
from planengine.errors import Place, Problems, refuse, suggest
from planengine.files.encodings import decode
from planengine.files.nodes import MapNode
from planengine.files.text import LARGEST_PLAN, OLD_EXCEL, ZIP, read_bytes
from planengine.files.yaml import parse_yaml
from planengine.language.plan import (
    Plan,
)
from planengine.translation import tr

MOST_VALUES = 10_000


def load_plan(plan: str | Path) -> Plan:
    """Read and check a plan, given as a file or as the id of a shipped plan.

    >>> plan = load_plan("rational-2024")
    >>> plan.id, plan.currency
    ('rational-2024', 'EUR')
    """
    path = find_plan(plan)
    content, file = read_bytes(path, LARGEST_PLAN), str(path)
    if content.startswith((ZIP, OLD_EXCEL)):
        fix = tr("The plan comes first. Give a workbook to --contracts and to --kpis.")
        raise refuse(tr("this is a workbook: not a text file, and not a plan"), Place(file), fix)
    return compile_plan(decode(content, file), file)


def find_plan(plan: str | Path) -> Path:
    known = shipped.complete_plans() | shipped.excerpts()
    name = str(plan)
    if name in known and not Path(plan).is_file():
        return known[name]
    if not Path(plan).suffix and len(name) < 200 and not Path(plan).exists():
        message = tr("'{}' is neither a file nor a shipped plan", name)
        raise refuse(message, fix=suggest(name, known | shipped.companies()))
    return Path(plan)


def compile_plan(source: str, file: str) -> Plan:
    problems = Problems()
    root = parse_yaml(source, file, MOST_VALUES, problems)
    if not isinstance(root, MapNode) or not root.values.keys() & {"components", "format", "id"}:
        fix = tr("A plan has 'format', 'id' and 'components'. 'planengine init' writes one.")
        raise refuse(tr("this file is not a plan"), Place(file), fix, "syntax")
    return PlanCompiler(root, problems).compile()
