"""The plans, companies, example inputs and schemas that come with the package."""

from pathlib import Path

_HERE = Path(__file__).parent
# A wheel holds the folders here; a checkout holds them at its top.
_ROOT = _HERE if (_HERE / "schemas").is_dir() else _HERE.parents[2]

SCHEMAS = _ROOT / "schemas"
PLANS = _ROOT / "plans"


def complete_plans() -> dict[str, Path]:
    return {path.stem: path for path in sorted(PLANS.glob("*.yaml"))}


def excerpts() -> dict[str, Path]:
    return {path.stem: path for path in sorted(PLANS.glob("excerpts/*.yaml"))}


def companies() -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(PLANS.glob("companies/*/company.yaml"))}


def example_folder(plan_id: str) -> Path:
    return PLANS / "examples" / plan_id


def example_year(plan_id: str) -> int:
    return int((example_folder(plan_id) / "year.txt").read_text(encoding="utf-8"))
