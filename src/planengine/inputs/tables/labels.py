"""The headings that need no plan to declare them.

Users' files bear these words. They are a file format, and so do not come from the catalogue.
"""

from functools import lru_cache

from planengine.files.labelled import Labelled
from planengine.language.declarations import Input
from planengine.translation import Message, Text, in_each_language

# The columns that every plan has.
LABELS = {
    "id": Text("Member", "Mitglied"),
    "year": Text("Year", "Jahr"),
    "name": Text("Name", "Name"),
    "role": Text("Role", "Funktion"),
    "start": Text("First day of service", "Dienstbeginn"),
    "end": Text("Agreed last day", "Vereinbartes Vertragsende"),
    "from": Text("Holds from", "Gültig ab"),
    "exit_date": Text("Last day of service", "Letzter Tag des Dienstverhältnisses"),
    "exit_reason": Text("Reason for leaving", "Grund des Ausscheidens"),
    "notice_given": Text("Notice given", "Tag der Kündigung"),
    "office_ended": Text("Last day in office", "Ende der Bestellung"),
    "last_worked": Text("Last day worked", "Letzter Arbeitstag"),
    "unpaid_from": Text("Unpaid from", "Unbezahlt von"),
    "unpaid_to": Text("Unpaid to", "Unbezahlt bis"),
    "unfit_from": Text("Unfit from", "Arbeitsunfähig von"),
    "unfit_to": Text("Unfit to", "Arbeitsunfähig bis"),
    "sick_pay": Text("Sick pay", "Krankengeld"),
    "component": Text("Component", "Bestandteil"),
    "adjustment": Text("Amount added", "Anpassung"),
    "clawback": Text("Amount reclaimed", "Rückforderung"),
    "decided_on": Text("Decided on", "Beschlossen am"),
    "paid_on": Text("Paid on", "Ausgezahlt am"),
    "reason": Text("Reason", "Begründung"),
    "kpi": Text("KPI", "Kennzahl"),
    "value": Text("Value", "Wert"),
    "unit": Text("Unit", "Einheit"),
    "note": Text("Note", "Hinweis"),
}
SYNONYMS = {
    "id": "member_id vorstand vorstandsmitglied kürzel",
    "year": "fy gj fiscal_year geschäftsjahr",
    "role": "rolle",
    "start": "start_date beginn eintritt vertragsbeginn",
    "end": "end_date ende vertragsende",
    "from": "ab valid_from",
    "exit_date": "exit austritt austrittsdatum austritt_datum",
    "exit_reason": "austrittsgrund austritt_grund",
    "component": "komponente",
    "kpi": "kpis kennzahlen input",
    "unit": "currency währung",
    "note": "notes comment comments label source quelle bemerkung kommentar anmerkung notiz",
}
# The columns of each part of a contract, and their keys in the YAML form.
PARTS = {
    "exit": {"exit_date": "date", "exit_reason": "reason"}
    | {name: name for name in ("notice_given", "office_ended", "last_worked")},
    "unpaid": {"unpaid_from": "from", "unpaid_to": "to"},
    "unfit": {"unfit_from": "from", "unfit_to": "to", "sick_pay": "sick_pay"},
    "adjustments": {"adjustment": "amount", "component": "component", "reason": "reason"},
    "clawbacks": {"clawback": "amount", "decided_on": "date", "paid_on": "paid_on"}
    | {"component": "component", "reason": "reason"},
}
REPORTED_SHEET = Text("Reported figures", "Berichtete Werte")
# The inputs and fields that a plan has without declaring them.
_BUILT_IN = {
    "annual_pay": Text("Annual pay", "Jahresvergütung"),
    "last_drawn_pay": Text("Pay last drawn", "Zuletzt bezogene Vergütung"),
    "agreed_severance": Text("Agreed severance", "Vereinbarte Abfindung"),
    "name": Text("Goal", "Ziel"),
    "weight": Text("Weight", "Gewicht"),
}


def is_reported_sheet(name: str) -> bool:
    """Whether a sheet holds reported figures. Its name may go on, as with a year."""
    starts = tuple(each.casefold() for each in in_each_language(REPORTED_SHEET))
    return name.strip().casefold().startswith(starts)


@lru_cache(maxsize=256)
def key_in(part: str, key: str) -> Labelled:
    """A key of a contract, or of one of its `PARTS`, with the heading of its column."""
    columns = (column for column, each in PARTS.get(part, {}).items() if each == key)
    return Labelled(key, LABELS.get(next(columns, key), ""))


def heading_of(declared: Input) -> str:
    """An input's label as tables spell it; empty if it has none."""
    is_built_in = isinstance(declared.label, Message)
    return _BUILT_IN.get(declared.name.rpartition(".")[2], "") if is_built_in else declared.label
