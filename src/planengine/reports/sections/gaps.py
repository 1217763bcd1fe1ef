"""What § 162 AktG asks for, and no calculation can supply."""

from planengine.language.wording import Text
from planengine.reports.accounts import Accounts
from planengine.reports.document import Column, Paragraph, Row, Section, Table
from planengine.reports.five_years import Benchmarks
from planengine.reports.sections.five_years import EARNINGS, EMPLOYEES
from planengine.reports.words import item_of_statute, statute

_INTRODUCTION = Text(
    "This document is not yet a complete remuneration report. The company must add:",
    "Dieses Dokument ist noch kein vollständiger Vergütungsbericht. Zu ergänzen sind:",
)
_FIRST = statute("(1)", "Abs. 1")
_SUPERVISORS = Text("The supervisory board's pay", "Die Vergütung des Aufsichtsrats")
_NON_EXECUTIVES = Text("The administrative board's pay", "Die Vergütung des Verwaltungsrats")
_GAPS = [
    (
        _FIRST,
        "Pay outside this plan: under earlier systems, from other group companies, and pensions"
        " paid to former members",
        "Vergütung außerhalb dieses Systems: aus früheren Systemen, von Konzernunternehmen und"
        " Ruhegehälter früherer Mitglieder",
    ),
    (
        item_of_statute(1),
        "The boards' own account of how the pay furthers the company's long-term development",
        "Die Erläuterung der Organe, wie die Vergütung die langfristige Entwicklung fördert",
    ),
    (
        item_of_statute(3),
        "Changes to the terms of shares and options",
        "Änderungen der Bedingungen von Aktien und Optionen",
    ),
    (
        item_of_statute(4),
        "Whether pay was reclaimed after a restatement",
        "Ob nach einer Korrektur des Abschlusses Vergütung zurückgefordert wurde",
    ),
    (
        item_of_statute(5),
        "Deviations from the remuneration system, and why they were needed",
        "Abweichungen vom Vergütungssystem und ihre Notwendigkeit",
    ),
    (
        item_of_statute(6),
        "How the general meeting's vote on the last report was taken into account",
        "Wie der Beschluss der Hauptversammlung zum letzten Bericht berücksichtigt wurde",
    ),
    (statute("(2) no. 1", "Abs. 2 Nr. 1"), "Benefits from third parties", "Leistungen Dritter"),
    (
        statute("(2) no. 2", "Abs. 2 Nr. 2"),
        "Each contract's own promises for an early end, and changes to them",
        "Die einzelvertraglichen Zusagen für eine vorzeitige Beendigung und ihre Änderungen",
    ),
    (
        statute("(2) no. 3", "Abs. 2 Nr. 3"),
        "Pension promises, with their present value and the year's expense or provision",
        "Versorgungszusagen mit Barwert und dem aufgewandten oder zurückgestellten Betrag",
    ),
    (statute("(3)", "Abs. 3"), "The auditor's report", "Der Vermerk des Abschlussprüfers"),
]


def section(accounts: Accounts, benchmarks: Benchmarks) -> Section:
    rows = [Row([_NON_EXECUTIVES if accounts.plan.one_tier else _SUPERVISORS, _FIRST])]
    for title, given in ((EARNINGS, benchmarks.earnings), (EMPLOYEES, benchmarks.employees)):
        rows += [] if given else [Row([title, item_of_statute(2)])]
    rows += [Row([Text(en, de), reference]) for reference, en, de in _GAPS]
    columns = [
        Column(Text("Disclosure", "Angabe")),
        Column(Text("Statute", "Vorschrift"), width=28),
    ]
    return Section(
        Text("What is still to be added", "Noch zu ergänzende Angaben"),
        [Paragraph(_INTRODUCTION), Table(columns, rows)],
    )
