"""The sections that are the company's own words, and the list of what is still missing."""

from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.document.words import pay
from planengine.reports.books import Books
from planengine.reports.missing import TOPICS, Missing
from planengine.translation import Text, joined, say, tr


def own_words(books: Books, topic: str) -> list[Block]:
    """An empty line in the company's text starts a new paragraph."""
    text = books.company.texts.get(books.year, topic)
    english, german = (say(text, each).split("\n\n") for each in ("en", "de"))
    if len(english) != len(german):
        return [Paragraph(text)]
    return [Paragraph(Text(en, de)) for en, de in zip(english, german, strict=True) if en]


def deviations(books: Books) -> Section:
    title, statute = TOPICS["deviations"]
    return Section(title, own_words(books, "deviations"), statute, tab=tr("Deviations"))


def third_parties(books: Books) -> Section:
    rows = [
        Row([words.name_of(person.member), joined(", ", [each.payer, each.label]), pay(each.value)])
        for person in books.people
        for each in books.company.reported.of(person.id, books.year, "third_party")
        if each.value
    ]
    blocks = own_words(books, "third_parties")
    if rows:
        blocks.append(
            Table([Column(words.MEMBER), Column(tr("From")), *words.right(words.AMOUNT)], rows)
        )
    title, statute = TOPICS["third_parties"]
    return Section(title, blocks, statute, tab=tr("Third parties"))


def audit(books: Books) -> Section:
    title, statute = TOPICS["audit"]
    return Section(title, [*own_words(books, "withheld"), *own_words(books, "audit")], statute)


def still_missing(books: Books, missing: list[Missing]) -> Section:
    rows = []
    for each in missing:
        names = (words.name_of(books.company.people[id_].member) for id_ in each.members)
        rows.append(Row([Cell(each.what, joined(", ", names)), each.statute, each.where]))
    columns = [
        Column(tr("Disclosure")),
        Column(tr("Statute"), width=20),
        Column(tr("Where to add it"), width=36),
    ]
    return Section(tr("What is still to be added"), [Table(columns, rows)] if rows else [])
