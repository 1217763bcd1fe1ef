"""The introduction: each plan in force, in the words of `describe`, and who is under it."""

from collections.abc import Iterator

from planengine.description.describe import describe
from planengine.description.provision import Path, Topic
from planengine.document import words
from planengine.document.model import Block, Heading, Paragraph, Section, TitledText
from planengine.layouts.description import line
from planengine.layouts.overview import components_table
from planengine.reports.accounts import Accounts
from planengine.reports.books import Books
from planengine.reports.sections.statements import own_words
from planengine.translation import cited, joined, tr

STRATEGY = ("states", "strategy")


def section(books: Books) -> Section:
    blocks = own_words(books, "long_term")
    plans = [each for each in books.of_management if each.members]
    told: list[Block] = []
    for accounts in plans:
        if not accounts.serving:
            continue
        if len(plans) > 1:
            blocks += [Heading(title_of(accounts)), Paragraph(_who_is_under(accounts))]
        blocks.append(components_table(accounts.plan))
        # What two plans say alike is said once.
        own = provisions(accounts, STRATEGY, ("maximum", "limit"), ("maximum", "caps"))
        new = [each for each in own if each not in told]
        blocks += new
        told += new
    earlier = [title_of(each) for each in plans if not each.serving]
    if earlier:
        sentence = tr(
            "Earlier tranches follow the system under which they were granted: {}.",
            joined("; ", earlier),
        )
        blocks.append(Paragraph(sentence))
    title = tr("The management board's remuneration system")
    return Section(title, blocks, words.item_of_statute(1), tab=tr("System"))


def title_of(accounts: Accounts) -> str:
    return accounts.plan.title or accounts.plan.id


def provisions(accounts: Accounts, *parts: Path) -> Iterator[Block]:
    """The provisions that describe these parts of the plan's file, in that order."""
    found = describe(accounts.plan, readings=accounts.system.readings).provisions
    for part in parts:
        for each in found:
            if not each._paths or each._paths[0][: len(part)] != part:
                continue
            sentences = [x for x in each.sentences if x.in_force and not x._is_aside]
            if sentences and each.topic is not Topic.DEFERRAL:
                yield TitledText(each.title, [line(x, each.clause) for x in sentences], each.clause)


def _who_is_under(accounts: Accounts) -> str:
    names = []
    for member in accounts.serving:
        covered, served = member.under_plan & accounts.span, member.service & accounts.span
        days = "" if covered == served else tr("{} – {}", covered.first, covered.last)
        names.append(cited(words.name_of(member), days))
    return tr("In {} it holds for: {}.", accounts.year, joined("; ", names))
