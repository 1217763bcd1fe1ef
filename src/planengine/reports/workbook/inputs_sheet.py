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
_LONGEST_LIST = 255  # characters, in a spreadsheet's list of choices


def write(
    sheet: SheetWriter, cells: Mapping[InputCell, Step | None], names: Mapping[str, str]
) -> dict[InputCell, str]:
    """Returns each cell's address, as other sheets name it. Column F counts the faults."""
    sheet.across(_INTRODUCTION, {}, 6)
    sheet.headings(_HEADINGS)
    sheet.keep_headings()
    by_owner: dict[str | None, list[InputCell]] = {None: []}
    for cell in sorted(cells, key=_as_in_the_files):
        by_owner.setdefault(cell.unknown.member, []).append(cell)
    addresses: dict[InputCell, str] = {}
    by_value: dict[object, str] = {}  # two plans that read one value share its cell
    for owner, own in by_owner.items():
        if own:
            sheet.across(names[owner] if owner else _COMPANY, GROUP, 8)
        for cell in own:
            key = _identity(cell)
            if key not in by_value:
                by_value[key] = f"{sheet.say(NAME)}!C{sheet.row + 1}"
                _row(sheet, cell, _label(cell, cells[cell]))
            addresses[cell] = by_value[key]
    return addresses


def _identity(cell: InputCell) -> object:
    """What makes two inputs share a cell. A list's item and a share price never share one."""
    unknown, declared = cell.unknown, cell.declared
    if cell.item or declared.section is InputSection.PRICES:
        return cell
    where = unknown.year, unknown.member, unknown.detail, cell.place
    return declared.name, declared.type.kind, where, cell.value


def _as_in_the_files(cell: InputCell) -> tuple[int, bool, int, str]:
    place = cell.place
    return cell.unknown.year or 0, place is None, place.line if place else 0, cell.item


def _row(sheet: SheetWriter, cell: InputCell, label: str) -> None:
    declared, unknown = cell.declared, cell.unknown
    style = BODY | (MARKED if declared.section is InputSection.PRICES else INPUT)
    shown, address = Shown(cell.value, declared.type), f"C{sheet.row + 1}"
    sheet.text(0, label, BODY)
    sheet.text(1, str(unknown.year or ""), BODY)
    if cell.value is None:
        sheet.text(2, words.OPEN.content, style | sheet.number_style(shown))
    elif declared.type.kind is Kind.CHOICE:  # the formulas compare its id, not its label
        sheet.text(2, str(cell.value), style | RIGHT)
    else:
        sheet.value(2, shown, style)
    place = cell.place.briefly() if cell.place else ""
    sheet.text(3, ORIGINS.get(cell.origin, place), BODY | TONES["quiet"])
    sheet.text(4, declared.name, BODY | TONES["quiet"])
    options = _options(sheet, cell)
    test = _is_allowed(sheet, cell, address, options)
    sheet.fault(5, f"NOT({test})")
    rule: dict[str, object] = {"validate": "custom", "value": f"={test}"}
    if options:
        rule = {"validate": "list", "source": options}
    if len(",".join(options)) < _LONGEST_LIST:
        sheet.worksheet.data_validation(address, {**rule, "error_message": sheet.say(_REFUSED)})
    sheet.next_row()


def _label(cell: InputCell, step: Step | None) -> str:
    unknown, declared = cell.unknown, cell.declared
    if step and declared.section is InputSection.PRICES and not unknown.window:
        return step.title  # a figure whose very dates are open
    label = joined(": ", [cell.item, declared.label or declared.name.rpartition(".")[2]])
    since = tr("from {}", unknown.detail) if unknown.detail else ""
    return joined(", ", [label, str(unknown.window or "") or since])


def _options(sheet: SheetWriter, cell: InputCell) -> list[str]:
    type_ = cell.declared.type
    options = [sheet.say(YES), sheet.say(NO)] if type_.kind is Kind.YES_NO else list(type_.options)
    if options and cell.value is None:
        options.append(sheet.say(words.OPEN.content))
    return options


def _is_allowed(sheet: SheetWriter, cell: InputCell, address: str, options: list[str]) -> str:
    """A cell that has been emptied is a fault too: a missing value is never taken as zero."""
    if options:
        return f"OR({','.join(f'{address}={quoted(option)}' for option in options)})"
    limits = cell.declared.limits
    bounds = {">=": limits.at_least, ">": limits.above, "<=": limits.at_most, "<": limits.below}
    tests = [f"{address}{sign}{constant(x).text}" for sign, x in bounds.items() if x is not None]
    if limits.one_of:
        tests.append(f"OR({','.join(f'{address}={constant(x).text}' for x in limits.one_of)})")
    if cell.declared.type.kind is Kind.COUNT:
        tests.append(f"{address}=INT({address})")
    otherwise = (
        f"{address}={quoted(sheet.say(words.OPEN.content))}" if cell.value is None else "FALSE"
    )
    within = f"AND({','.join(tests)})" if tests else "TRUE"
    return f"IF(ISNUMBER({address}),{within},{otherwise})"
