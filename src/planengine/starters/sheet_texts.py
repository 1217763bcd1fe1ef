"""The words of the blank workbook."""

from planengine.language.wording import Text

MEMBERS = Text("Members", "Mitglieder")
KPIS = Text("KPIs", "Kennzahlen")
DECISIONS = Text("Decisions", "Beschlüsse")
CHANGES = Text("Changes", "Änderungen")
EXITS = Text("Exits", "Ausscheiden")
ABSENCES = Text("Absences", "Fehlzeiten")
ADJUSTMENTS = Text("Adjustments", "Anpassungen")
CLAWBACKS = Text("Clawbacks", "Rückforderungen")
SETTINGS = Text("Settings", "Einstellungen")
NOTES = Text("Notes", "Hinweise")
_OWN = (MEMBERS, KPIS, DECISIONS, CHANGES, EXITS, ABSENCES, ADJUSTMENTS, CLAWBACKS, SETTINGS, NOTES)
RESERVED = {name.lower() for title in _OWN for name in (title.en, title.de)}
RESERVED |= {
    "notizen",
    "deckblatt",
    "cover",
    "prices",
    "kurse",
    "history",
}  # Excel keeps the last for itself

SETTING = (Text("Setting", "Einstellung"), Text("Value", "Wert"), Text("Note", "Hinweis"))
UNCHANGED = Text("if empty: unchanged", "wenn leer: unverändert")
LOCALE = Text(
    "Settles text such as 250.000 or 04/01/2026. Numbers and dates that Excel knows need none.",
    "Klärt Text wie 250.000 oder 04/01/2026. Echte Zahlen und Datumswerte brauchen das nicht.",
)
PRICES = Text(
    "The file of daily share prices, such as prices.csv. Or paste them into a sheet named Prices.",
    "Die Datei mit den Tageskursen, etwa prices.csv. Oder ein Blatt namens Kurse anlegen.",
)
SERIES = Text(
    "A YAML file that lists the price files under prices, series and peers.",
    "Eine YAML-Datei, die unter prices, series und peers die Kursdateien nennt.",
)
DIVIDENDS = Text(
    "The file of dividends, with the columns Date and Dividend. Or none.",
    "Die Datei der Dividenden, mit den Spalten Ex-Tag und Dividende. Oder none.",
)
HOW_TO = (
    Text(
        "Members: one row each. Amounts are for a full year. The other sheets use the same ids.",
        "Mitglieder: je eine Zeile, Beträge für ein volles Jahr. Die Kürzel gelten überall.",
    ),
    Text(
        "KPIs: fill in the yellow cells. Later years may stay empty; the award is open until then.",
        "Kennzahlen: gelbe Zellen ausfüllen. Fehlen spätere Jahre, bleibt die Vergütung offen.",
    ),
    Text(
        "For one member's own KPI, copy its row and fill in Member.",
        "Für den eigenen Wert eines Mitglieds die Zeile kopieren und das Mitglied eintragen.",
    ),
    Text(
        "Lists, such as goals: one row for each item, each with its year.",
        "Listen, etwa Ziele: je Posten eine Zeile, jeweils mit Jahr.",
    ),
    Text(
        "An empty cell is never taken as zero. Where the plan has a default, the output names it.",
        "Eine leere Zelle gilt nie als null. Greift ein Standardwert, nennt die Ausgabe ihn.",
    ),
    Text(
        "Sheets that do not apply may stay empty. Give this file to --contracts and to --kpis.",
        "Nicht benötigte Blätter bleiben leer. Diese Datei bei --contracts und --kpis angeben.",
    ),
)
