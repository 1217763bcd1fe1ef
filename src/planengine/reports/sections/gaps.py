"""What § 162 AktG asks for, and no calculation can supply."""

from planengine.document.model import Column, Paragraph, Row, Section, Table
from planengine.document.words import item_of_statute
from planengine.reports.accounts import Accounts
from planengine.reports.five_years import Benchmarks
from planengine.reports.sections.five_years import EARNINGS, EMPLOYEES
from planengine.translation import tr

_INTRODUCTION = tr("This document is not yet a complete remuneration report. The company must add:")
_FIRST = tr("§ 162(1) AktG")
_SUPERVISORS = tr("The supervisory board's pay")
_NON_EXECUTIVES = tr("The administrative board's pay")
_GAPS = [
    (
        _FIRST,
        tr(
            "Pay outside this plan: under earlier systems, from other group companies, and pensions"
            " paid to former members"
        ),
    ),
    (
        item_of_statute(1),
        tr("The boards' own account of how the pay furthers the company's long-term development"),
    ),
    (
        item_of_statute(3),
        tr("Changes to the terms of shares and options"),
    ),
    (
        item_of_statute(4),
        tr("Whether pay was reclaimed after a restatement"),
    ),
    (
        item_of_statute(5),
        tr("Deviations from the remuneration system, and why they were needed"),
    ),
    (
        item_of_statute(6),
        tr("How the general meeting's vote on the last report was taken into account"),
    ),
    (tr("§ 162(2) no. 1 AktG"), tr("Benefits from third parties")),
    (
        tr("§ 162(2) no. 2 AktG"),
        tr("Each contract's own promises for an early end, and changes to them"),
    ),
    (
        tr("§ 162(2) no. 3 AktG"),
        tr("Pension promises, with their present value and the year's expense or provision"),
    ),
    (tr("§ 162(3) AktG"), tr("The auditor's report")),
]


def section(accounts: Accounts, benchmarks: Benchmarks) -> Section:
    rows = [Row([_NON_EXECUTIVES if accounts.plan.one_tier else _SUPERVISORS, _FIRST])]
    for title, given in ((EARNINGS, benchmarks.earnings), (EMPLOYEES, benchmarks.employees)):
        rows += [] if given else [Row([title, item_of_statute(2)])]
    rows += [Row([gap, reference]) for reference, gap in _GAPS]
    columns = [
        Column(tr("Disclosure")),
        Column(tr("Statute"), width=28),
    ]
    return Section(
        tr("What is still to be added"),
        [Paragraph(_INTRODUCTION), Table(columns, rows)],
    )
