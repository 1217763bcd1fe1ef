"""What people call the values of the input files."""

from collections.abc import Mapping

from planengine.inputs.tables.labels import LABELS
from planengine.language.declarations import Input
from planengine.language.plan import Plan
from planengine.translation import joined, tr

# The keys that lead to a value. An item of a list has its number, counted from 1.
KeyPath = tuple[str | int, ...]

_OF_KEYS = {
    **LABELS,
    "exit": tr("Leaving"),
    "changes": tr("Change of terms"),
    "unpaid": tr("Unpaid leave"),
    "unfit": tr("Unfit for work"),
    "adjustments": tr("Adjustment"),
    "clawbacks": tr("Clawback"),
    "component": tr("Component"),
    "amount": tr("Amount"),
    "to": tr("Last day"),
    "committees": tr("Seat"),
    "committee": tr("Committee"),
    "meetings": tr("Meeting"),
    "present": tr("Present"),
    "absent": tr("Absent"),
}
_OF_KEYS_UNDER = {
    ("exit", "date"): LABELS["exit_date"],
    ("exit", "reason"): LABELS["exit_reason"],
    ("clawbacks", "date"): LABELS["decided_on"],
    ("unpaid", "from"): tr("First day"),
    ("committees", "from"): tr("First day"),
    ("meetings", "date"): tr("Date"),
    ("unfit", "from"): tr("First day"),
}
_OF_PRICE_KEYS = {
    "prices": tr("Share prices"),
    "series": tr("Price series"),
    "peers": tr("Peer group"),
    "file": tr("File"),
    "currency": tr("Currency"),
    "exchange": tr("Stock exchange"),
    "dividends": tr("Dividends"),
    "splits": tr("Share splits"),
    "award_years": tr("Award year"),
    "date": tr("Column of the dates"),
    "close": tr("Column of the closes"),
    "volume": tr("Column of the volumes"),
}


def role_labels(plan: Plan) -> dict[str, str]:
    return {role: plan.labels.get(role, "") for role in plan.roles}


def as_typed(path: KeyPath) -> str:
    """A path in the files' own keys, such as changes[1].base_salary."""
    return "".join(f"[{x}]" if isinstance(x, int) else f".{x}" for x in path).removeprefix(".")


def label_of_path(path: KeyPath, declared: Mapping[str, Input]) -> str:
    """A path in words, such as 'Change of terms 1: Base salary'."""
    head = str(path[0])
    labels: list[str] = []
    is_price_file = head in ("prices", "series", "peers")
    for step in path:
        if isinstance(step, int):
            labels[-1] = joined(" ", [labels[-1], step])
        elif step in declared:
            labels.append(declared[step].label or step)
            declared = declared[step].fields
        elif is_price_file:
            labels.append(_OF_PRICE_KEYS.get(step, step))
        else:
            labels.append(_OF_KEYS_UNDER.get((head, step)) or _OF_KEYS.get(step, step))
    return joined(": ", labels)
