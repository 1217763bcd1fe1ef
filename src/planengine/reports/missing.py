"""What § 162 AktG asks for, and the files do not give. Silence is never taken for 'none'."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from planengine.algebra.expressions import is_known
from planengine.company.figures import kind_named
from planengine.company.model import Person
from planengine.company.texts import IF_NONE
from planengine.document import words
from planengine.pay.severance import Leaver
from planengine.reports.books import Books
from planengine.reports.five_years import Benchmarks, years_compared
from planengine.reports.limits import limit_checks
from planengine.reports.ownership import shares_held
from planengine.translation import joined, tr

_STATUTE = tr("§ 162(1) AktG")
_START_A_COMPANY = tr("In a company's folder; 'planengine init --company' starts one.")
# Each of the company's texts: what it is about, and where the statute asks for it.
TOPICS = {
    "group_pay": (tr("Pay from other companies of the group"), _STATUTE),
    "former_members": (tr("Pensions and other pay of former members"), _STATUTE),
    "long_term": (tr("How the pay furthers long-term development"), words.item_of_statute(1)),
    "share_changes": (tr("Changes to the terms of shares and options"), words.item_of_statute(3)),
    "clawback": (tr("Whether variable pay was reclaimed"), words.item_of_statute(4)),
    "deviations": (tr("Deviations from the remuneration system"), words.item_of_statute(5)),
    "vote": (tr("The general meeting's vote on the last report"), words.item_of_statute(6)),
    "maximum": (tr("How the maximum remuneration was kept"), words.item_of_statute(7)),
    "third_parties": (tr("Benefits from third parties"), tr("§ 162(2) no. 1 AktG")),
    "early_end": (tr("Promises for an early end, and changes to them"), tr("§ 162(2) no. 2 AktG")),
    "pensions": (
        tr("Promises for the regular end, and changes to them"),
        tr("§ 162(2) no. 3 AktG"),
    ),
    "leavers": (tr("What those who left were promised and granted"), tr("§ 162(2) no. 4 AktG")),
    "audit": (tr("The auditor's report"), tr("§ 162(3) AktG")),
}


@dataclass(frozen=True)
class Missing:
    id: str
    what: str
    statute: str
    where: str  # where to add it
    members: tuple[str, ...] = ()


def missing_items(books: Books, benchmarks: Benchmarks) -> list[Missing]:
    found = [
        *_people(books),
        *_amounts(books),
        *_comparison(books, benchmarks),
        *_pensions(books),
        *_texts(books),
    ]
    if books.company.place:
        return found
    return [_for_a_plan_alone(each) for each in found]


def _for_a_plan_alone(item: Missing) -> Missing:
    """Most disclosures can be added only in a company's folder."""
    if item.id in ("amount", "names", "earnings", "employees"):
        return item
    return replace(item, where=_START_A_COMPANY)


def _missing_for(
    people: Iterable[Person], id_: str, what: str, statute: str, where: str
) -> Iterator[Missing]:
    ids = tuple(dict.fromkeys(each.id for each in people))
    if ids:
        yield Missing(id_, what, statute, where, ids)


def _people(books: Books) -> Iterator[Missing]:
    if books.only:
        yield Missing("members", tr("The other members"), _STATUTE, tr("Leave out --member."))
    elif not books.listed["supervisory"]:
        where = tr("In company.yaml, under 'supervisory'.")
        yield Missing(
            "supervisory", words.supervisory_pay(books.company.systems[0].plan), _STATUTE, where
        )
    nameless = (each for each in books.in_report if not each.member.name)
    yield from _missing_for(
        nameless, "names", tr("Names"), _STATUTE, tr("In the contracts, as 'name'.")
    )
    for accounts in books.accounts:
        if accounts.plan.is_excerpt and not books.company.place:
            what = tr("{} is only an excerpt of the system", accounts.plan.id)
            yield Missing("amount", what, _STATUTE, tr("Complete the plan, and remove 'excerpt'."))


def _amounts(books: Books) -> Iterator[Missing]:
    lacking: dict[tuple[str, str], list[Person]] = {}
    for person in books.in_report:
        for what, where in _lacking(books, person):
            lacking.setdefault((what, where), []).append(person)
    for (what, where), people in lacking.items():
        yield from _missing_for(people, "amount", what, words.item_of_statute(1), where)
    if books.lacks_unnamed_pay():
        what = tr("Pay of those who are no longer named")
        yield Missing("amount", what, words.item_of_statute(1), _where_to_report("unnamed"))
    unknown = (each.person for each in shares_held(books) if None in (each.shares, each.value))
    yield from _missing_for(
        unknown,
        "shares_held",
        tr("Shares held"),
        "",
        _where_to_report("shares_held", "shares_value"),
    )
    for each in books.doubts:
        place = each.place.briefly() if each.place else None
        yield Missing("doubt", each.message, "", tr("{}: {}", place, each.fix))


def _where_to_report(*kinds: str) -> str:
    return tr("In the reported figures, as {}.", joined(", ", map(kind_named, kinds)))


def _lacking(books: Books, person: Person) -> Iterator[tuple[str, str]]:
    statement = books.whole_year(person, books.year)
    yield from ((each.what, each.fix) for each in statement.gaps)
    for line in statement.lines:
        if not is_known(line.amount):
            where = tr("In the contracts or the KPIs; a fair value in the reported figures.")
            yield tr("{}: {}", line.label, line.remark), where
    typed = {each.kind for each in books.company.reported.of(person.id, books.year)}
    for leaver in leavers(books, person):
        for payment in leaver.basis.plan.undated_exit_payments:
            if payment.kind not in typed and leaver.entitlement(payment).amount != 0:
                where = tr(
                    "Give it a 'due' in the plan, or add the year's part to the reported figures."
                )
                yield tr("{} has no due date, and is not in the total", payment.title), where


def leavers(books: Books, person: Person) -> Iterator[Leaver]:
    """The person's exit under the last day's plan, if the office or contract ends in the year."""
    for accounts in books.accounts_of(person):
        member = accounts.system.member(person.id)
        if not (member and member.exit and member.leaves_under_plan):
            continue
        if member.office_ended in books.span or member.last_day in books.span:
            yield Leaver(accounts.basis, member)


def _comparison(books: Books, benchmarks: Benchmarks) -> Iterator[Missing]:
    years, statute = years_compared(books.year), words.item_of_statute(2)
    where = tr("In the file of the comparison.")
    for id_, what, given in (
        ("earnings", words.EARNINGS, benchmarks.earnings),
        ("employees", words.EMPLOYEES, benchmarks.employees),
    ):
        if not given:
            yield Missing(id_, what, statute, where)
        for series in given:
            lacking = [str(year) for year in sorted(years) if not series.shows(year)]
            if lacking:
                what = tr("{}: the change in {}", series.label, ", ".join(lacking))
                yield Missing(id_, what, statute, where)
    for year in sorted(years):
        people = (
            each
            for each in books.in_report
            if books.company.calendar.year_of(each.member.start) < year
            and not books.history(each).shows(year)
        )
        what = tr("The change in pay from {} to {}", year - 1, year)
        yield from _missing_for(
            people, "earlier_totals", what, statute, _where_to_report("total", "change")
        )


def _pensions(books: Books) -> Iterator[Missing]:
    """A member without a pension promise needs a reported 0 for each figure."""
    company, statute = books.company, TOPICS["pensions"][1]
    if company.texts.says_none(books.year, "pensions") or not company.place:
        return
    people = [each.person for each in books.listed["management"]]

    def lacks(person: Person, kind: str) -> bool:
        return not company.reported.of(person.id, books.year, kind)

    where = _where_to_report("present_value")
    without = (each for each in people if lacks(each, "present_value"))
    yield from _missing_for(
        without, "present_value", tr("Present value of pensions"), statute, where
    )
    where = _where_to_report("service_cost")
    without = (
        each
        for each in people
        if lacks(each, "service_cost") and not books.whole_year(each, books.year).spent_on_pensions
    )
    yield from _missing_for(without, "service_cost", tr("Pension expense"), statute, where)


def _texts(books: Books) -> Iterator[Missing]:
    spared = _not_needed(books)
    for topic, (what, statute) in TOPICS.items():
        if not (spared.get(topic) or books.company.texts.get(books.year, topic)):
            where = tr("In company.yaml: texts, {}, '{}'.", books.year, topic)
            hint = tr("'none' will do, if that is so.") if topic in IF_NONE else ""
            yield Missing(topic, what, statute, joined(" ", [where, hint]))
    yield from _contradictions(books)


def _not_needed(books: Books) -> dict[str, bool]:
    """By topic: whether the figures answer it, or it does not arise."""
    lines = [x for person in books.in_report for x in books.whole_year(person, books.year).lines]
    in_force = [each.plan for each in books.of_management if each.serving]
    outcomes = {each.outcome for each in limit_checks(books)}
    management = [each.person for each in books.listed["management"]]
    return {
        "group_pay": any(each.payer for each in lines),
        "former_members": any(x.is_reported for each in books.listed["former"] for x in each.pay),
        "long_term": all("strategy" in plan.statements.said for plan in in_force),
        "share_changes": all(
            x.form == "cash" for each in books.of_management for x in each.plan.components.values()
        ),
        "clawback": _has_clawback(books),
        "maximum": all(plan.maximum for plan in in_force)
        and all(books.groups_of(each, books.year) for each in management)
        and outcomes <= {"kept", "cut", "provisional"},
        "third_parties": any(value for _, value in books.noted_figures("third_party")),
        "leavers": not any(map(books.leaves, management)),
    }


def _has_clawback(books: Books) -> bool:
    return any(
        item.entry.kind == "clawback"
        for accounts in books.accounts
        for member in accounts.members
        for item in accounts.items(member, books.year)
    )


def _contradictions(books: Books) -> Iterator[Missing]:
    """The topics for which the company says 'none', although the figures show some."""
    shown = _not_needed(books)
    lines = [x for person in books.in_report for x in books.whole_year(person, books.year).lines]
    shown["group_pay"] |= any(value for _, value in books.noted_figures("group_mandates"))
    reported = [x.amount for x in lines if x.is_reported and x.group == "variable"]
    shown["clawback"] |= any(is_known(amount) and amount < 0 for amount in reported)
    shown["pensions"] = any(value for _, value in books.noted_figures("present_value"))
    shown["pensions"] |= any(each.expenses for each in books.listed["management"])
    for topic in ("group_pay", "clawback", "third_parties", "pensions"):
        if shown[topic] and books.company.texts.says_none(books.year, topic):
            what, statute = TOPICS[topic]
            where = tr("In company.yaml, '{}' says none, and the figures show some.", topic)
            yield Missing(topic, what, statute, where)
