"""How the maximum remuneration was kept."""

from collections.abc import Iterator

from planengine.company.maximum import HOW_IT_IS_SHARED
from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.document.words import pay
from planengine.language.plan import Plan
from planengine.reports.books import Books
from planengine.reports.limits import LimitCheck, Outcome, limit_checks
from planengine.reports.sections.statements import own_words
from planengine.translation import cited, joined, tr

# From the mildest to the gravest.
_FINDINGS: dict[Outcome, Cell] = {
    "kept": Cell(tr("kept"), tone="good"),
    "cut": Cell(tr("kept by a cut"), tone="good"),
    "provisional": Cell(words.PROVISIONAL, tone="warning"),
    "unknown": words.UNKNOWN,
    "not_judged": Cell(tr("not judged"), tone="warning"),
    "exceeded": Cell(tr("exceeded"), tone="bad"),
}
_COLUMNS = [
    Column(words.MEMBER),
    Column(tr("Year")),
    *words.right(tr("Limit"), tr("Counted"), tr("Cut"), tr("Still above")),
    Column(tr("Finding"), width=22),
]
_METHOD = tr(
    "The maximum covers everything awarded for a year, whenever it is paid, so the check is"
    " provisional until that year's last tranche is settled. Amounts are before the cut."
)
_OTHER_PAY = tr(
    "Pay that is reported and not calculated counts too, as does the pension expense. Pensions and"
    " payments on leaving do not."
)
_NONE = tr("The plan sets no maximum remuneration.")
_REQUIRED = tr("The plan sets no maximum remuneration, although § 87a(1) no. 1 AktG requires one.")


def section(books: Books) -> Section:
    checks = limit_checks(books)
    plans = [x.plan for x in books.of_management if x.serving or (x.members and x.plan.maximum)]
    blocks: list[Block] = [*dict.fromkeys(map(_rules, plans))]
    if checks and books.company.reported.all:
        blocks.append(Paragraph(_OTHER_PAY))
    if checks:
        notes = [HOW_IT_IS_SHARED] if any(each.note is HOW_IT_IS_SHARED for each in checks) else []
        blocks.append(
            words.without_empty_columns(Table(_COLUMNS, list(_rows(checks)), notes=notes))
        )
    return Section(
        words.MAXIMUM_PAY, blocks + own_words(books, "maximum"), words.item_of_statute(7)
    )


def verdict_for_year(books: Books) -> Cell | None:
    """The gravest finding for the report's own year."""
    plans = [each.plan for each in books.of_management if each.serving]
    if plans and not any(plan.maximum for plan in plans):
        return Cell(tr("none set"), tone="warning")
    outcomes = [each.outcome for each in limit_checks(books) if each.year == books.year]
    people = [each.person for each in books.listed["management"]]
    all_set_one = all(plan.maximum for plan in plans)
    if not (all_set_one and all(books.groups_of(each, books.year) for each in people)):
        outcomes.append("not_judged")
    return _FINDINGS[max(outcomes, key=list(_FINDINGS).index)] if outcomes else None


def _rules(plan: Plan) -> Paragraph:
    maximum = plan.maximum
    if not maximum:
        return Paragraph(_REQUIRED, "warning") if plan.country == "DE" else Paragraph(_NONE)

    def titles(names: tuple[str, ...]) -> str:
        return joined(", ", [plan.components[name].title for name in names])

    rules = [_METHOD]
    if maximum.counts_when_paid:
        rules = [
            tr(
                "The maximum covers what is awarded for a year, except that these count in the year"
                " in which they are paid: {}. Amounts are before the cut.",
                titles(maximum.counts_when_paid),
            )
        ]
    if maximum.cut and maximum.cuts_in_proportion:
        rules.append(tr("Cut in proportion: {}.", titles(maximum.cut)))
    elif maximum.cut:
        rules.append(tr("Cut in this order: {}.", titles(maximum.cut)))
    if maximum.excludes:
        rules.append(tr("Not counted: {}.", titles(maximum.excludes)))
    return Paragraph(cited(joined(" ", rules), maximum.source))


def _rows(checks: list[LimitCheck]) -> Iterator[Row]:
    holder = None
    for each in checks:
        finding = _FINDINGS[each.outcome]
        note = "" if each.note is HOW_IT_IS_SHARED else each.note
        cuts = (pay(x) if x else words.NOTHING for x in (each.cut, each.excess))
        label = "" if each.holder == holder else each.holder
        if each.cap:
            label = tr("– {}", each.cap)
        cells = [
            pay(each.limit),
            pay(each.counted),
            *cuts,
            Cell(finding.content, note, finding.tone),
        ]
        yield Row([label, str(each.year), *cells], "quiet" if each.cap else "plain")
        holder = each.holder
