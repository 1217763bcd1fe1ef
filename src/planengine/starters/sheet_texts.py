"""The words of the blank workbook."""

from planengine.inputs.tables.labels import LABELS, REPORTED_SHEET
from planengine.translation import Text, in_each_language, tr

# Names and headings are read back, and so do not come from the catalogue.
MEMBERS = Text("Members", "Mitglieder")
KPIS = Text("KPIs", "Kennzahlen")
DECISIONS = Text("Decisions", "Entscheidungen")
CHANGES = Text("Changes", "Änderungen")
EXITS = Text("Exits", "Ausscheiden")
ABSENCES = Text("Absences", "Fehlzeiten")
ADJUSTMENTS = Text("Adjustments", "Anpassungen")
CLAWBACKS = Text("Clawbacks", "Rückforderungen")
SETTINGS = Text("Settings", "Einstellungen")
NOTES = Text("Notes", "Hinweise")
_OWN = (MEMBERS, KPIS, DECISIONS, CHANGES, EXITS, ABSENCES, ADJUSTMENTS, CLAWBACKS, SETTINGS, NOTES)
RESERVED = {name.lower() for title in (*_OWN, REPORTED_SHEET) for name in in_each_language(title)}
RESERVED |= {"notizen", "deckblatt", "cover", "prices", "kurse"}
RESERVED |= {"history"}  # Excel keeps it for itself
SETTING = (Text("Setting", "Einstellung"), LABELS["value"], LABELS["note"])

SEE_NOTES = tr("The sheet Notes explains the choices.")
UNCHANGED = tr("if empty: unchanged")
LOCALE = tr(
    "Settles text such as 250.000 or 04/01/2026. Numbers and dates that Excel knows need none."
)
PRICES = tr(
    "The file of daily share prices, such as prices.csv. Or paste them into a sheet named Prices."
)
SERIES = tr("A YAML file that lists the price files under prices, series and peers.")
DIVIDENDS = tr("The file of dividends, with the columns Date and Dividend. Or none.")
HOW_TO = (
    tr("Members: one row each. Amounts are for a full year. The other sheets use the same ids."),
    tr("KPIs: fill in the yellow cells. Later years may stay empty; the award is open until then."),
    tr("For one member's own KPI, copy its row and fill in Member."),
    tr("Lists, such as goals: one row for each item, each with its year."),
    tr("An empty cell is never taken as zero. Where the plan has a default, the output names it."),
    tr("Sheets that do not apply may stay empty. Give this file to --contracts and to --kpis."),
)
