"""A small plan to start from, with inputs that run."""

from pathlib import Path

from planengine import shipped

STARTER_YEAR = 2025
_TEMPLATES = Path(__file__).parent / "first_plan"


def starter_files() -> dict[str, bytes]:
    """Each file's content by its relative name. The schemas go along, for the editor."""
    files = {}
    for name in ("plan", "contracts", "kpis"):
        schema = f"{name}.schema.json"
        files[f"{name}.yaml"] = (_TEMPLATES / f"{name}.yaml").read_bytes()
        files[f"schemas/{schema}"] = (shipped.SCHEMAS / schema).read_bytes()
    return files
