"""The sheet of input cells, each held to the plan's limits."""

from collections.abc import Mapping

from planengine.document import words
from planengine.language.declarations import InputSection
from planengine.language.trace import Step
from planengine.language.types import Kind
from planengine.language.wording import Shown
from planengine.pay.explain import ORIGINS
from planengine.reports.workbook.formulas import constant, quoted
from planengine.reports.workbook.input_cells import InputCell
from planengine.reports.workbook.sheet import BODY, GROUP, INPUT, MARKED, RIGHT, TONES, SheetWriter
from planengine.translation import joined, tr

NAME = tr("Inputs")
WIDTHS = (40, 8, 18, 24, 26, 9)
YES, NO = tr("yes"), tr("no")
_INTRODUCTION = tr(
    "Change a blue figure, or type one over “open”, and the awards follow. A grey cell holds a"
    " figure from the price file: it is a value, which you may also replace."
)
_HEADINGS = [
    (tr("Input"), False),
    (tr("Year"), False),
    (tr("Value"), True),
    (tr("From"), False),
    (tr("Name in the plan"), False),
    (tr("Fault"), True),
]
_COMPANY = tr("The company")
_REFUSED = tr("The plan does not allow this value.")
_SIGNS = {"at_least": ">=", "above": ">", "at_most": "<=", "below": "<"}
_LONGEST_LIST = 255  # characters, in a spreadsheet's list of choices


def write(
    sheet: SheetWriter, entries: Mapping[InputCell, Step | None], names: Mapping[str, str]
) -> dict[InputCell, str]:
    """Returns each entry's cell, as other sheets name it. Column F counts the faults."""
    sheet.across(_INTRODUCTION, {}, 6)
    sheet.headings(_HEADINGS)
    sheet.keep_headings()
    by_owner: dict[str | None, list[InputCell]] = {None: []}
    for entry in sorted(entries, key=_as_in_the_files):
        by_owner.setdefault(entry.unknown.member, []).append(entry)
    cells: dict[InputCell, str] = {}
    by_value: dict[object, str] = {}  # two plans that read one value share its cell
    for owner, own in by_owner.items():
        if own:
            sheet.across(names[owner] if owner else _COMPANY, GROUP, 8)
        for entry in own:
            if (key := _identity(entry)) not in by_value:
                by_value[key] = f"{sheet.say(NAME)}!C{sheet.row + 1}"
                _row(sheet, entry, _label(entry, entries[entry]))
            cells[entry] = by_value[key]
    return cells


def _identity(entry: InputCell) -> object:
    """A list's item, and a figure from the price file, are always their own."""
    unknown, declared = entry.unknown, entry.declared
    if entry.item or declared.section is InputSection.PRICES:
        return entry
    where = unknown.year, unknown.member, unknown.detail, entry.fact.place
    return declared.name, declared.type.kind, where, entry.value


def _as_in_the_files(entry: InputCell) -> tuple[int, bool, int, str]:
    place = entry.fact.place
    return entry.unknown.year or 0, place is None, place.line if place else 0, entry.item


def _row(sheet: SheetWriter, entry: InputCell, label: str) -> None:
    declared, unknown, fact = entry.declared, entry.unknown, entry.fact
    style = BODY | (MARKED if declared.section is InputSection.PRICES else INPUT)
    shown, cell = Shown(entry.value, declared.type), f"C{sheet.row + 1}"
    sheet.text(0, label, BODY)
    sheet.text(1, str(unknown.year or ""), BODY)
    if entry.value is None:
        sheet.text(2, words.OPEN.content, style | sheet.number_style(shown))
    elif declared.type.kind is Kind.CHOICE:  # the formulas compare its id, not its label
        sheet.text(2, entry.value, style | RIGHT)
    else:
        sheet.value(2, shown, style)
    place = fact.place.briefly() if fact.place else ""
    sheet.text(3, ORIGINS.get(fact.origin, place), BODY | TONES["quiet"])
    sheet.text(4, declared.name, BODY | TONES["quiet"])
    options = _options(sheet, entry)
    test = _is_allowed(sheet, entry, cell, options)
    sheet.fault(5, f"NOT({test})")
    rule = (
        {"validate": "list", "source": options}
        if options
        else {"validate": "custom", "value": f"={test}"}
    )
    if len(",".join(options)) < _LONGEST_LIST:
        sheet.worksheet.data_validation(cell, {**rule, "error_message": sheet.say(_REFUSED)})
    sheet.next_row()


def _label(entry: InputCell, step: Step | None) -> str:
    unknown, declared = entry.unknown, entry.declared
    if step and declared.section is InputSection.PRICES and not unknown.window:
        return step.title  # a figure whose very dates are open
    label = joined(": ", [entry.item, declared.label or declared.name.rpartition(".")[2]])
    since = tr("from {}", unknown.detail) if unknown.detail else ""
    return joined(", ", [label, str(unknown.window or "") or since])


def _options(sheet: SheetWriter, entry: InputCell) -> list[str]:
    type_ = entry.declared.type
    options = [sheet.say(YES), sheet.say(NO)] if type_.kind is Kind.YES_NO else list(type_.options)
    return options + [sheet.say(words.OPEN.content)] * bool(options and entry.value is None)


def _is_allowed(sheet: SheetWriter, entry: InputCell, cell: str, options: list[str]) -> str:
    """A cell that has been emptied is a fault too: a missing value is never taken as zero."""
    if options:
        return f"OR({','.join(f'{cell}={quoted(option)}' for option in options)})"
    limits = entry.declared.limits
    tests = [
        f"{cell}{sign}{constant(limit).text}"
        for name, sign in _SIGNS.items()
        if (limit := getattr(limits, name)) is not None
    ]
    if limits.one_of:
        tests.append(f"OR({','.join(f'{cell}={constant(x).text}' for x in limits.one_of)})")
    if entry.declared.type.kind is Kind.COUNT:
        tests.append(f"{cell}=INT({cell})")
    otherwise = (
        f"{cell}={quoted(sheet.say(words.OPEN.content))}" if entry.value is None else "FALSE"
    )
    within = f"AND({','.join(tests)})" if tests else "TRUE"
    return f"IF(ISNUMBER({cell}),{within},{otherwise})"
