"""When a component is paid, and when it is reduced or lapses."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from planengine.description.provision import Provision, Sentence, Topic, headed, stated
from planengine.description.rules import RuleTeller
from planengine.language.components import Component, Ground, Instalment
from planengine.language.formula_words import in_words, offset_from
from planengine.language.formulas import Application, Formula
from planengine.language.types import DATE, PERCENT
from planengine.language.wording import Stated
from planengine.translation import tr, tr_n


def timing_provisions(component: Component, rules: RuleTeller) -> Iterator[Provision]:
    def provision(topic: Topic, title: str, told: Sequence[Sentence], *keys: str) -> Provision:
        paths = [("components", component.name, key) for key in keys]
        return Provision(topic, title, told, component.source, component.title, paths)

    if component.is_variable or component.instalments or component.advances:
        due = list(_payment(component, rules))
        yield provision(Topic.DEFERRAL, tr("Time of payment"), due, "due", "advances")
    if component.malus:
        title = tr("Share by which the board may reduce it")
        malus = provision(
            Topic.CLAWBACK, tr("Malus"), rules.under_title(component.malus, title), "malus"
        )
        yield replace(malus, clause=component.malus.source)
    if any(component.grounds()):
        kept = tr("Instalments that were paid by the end of office are kept.")
        paid = kept if component.keeps_paid_instalments else tr("What was already paid is repaid.")
        lapses = [*_grounds(component.forfeiture), Sentence(paid)]
        clauses = ", ".join(dict.fromkeys(x.source for x in component.grounds() if x.source))
        lapse = provision(
            Topic.CONTRACTS, tr("Forfeiture"), lapses, "forfeited", "paid_instalments"
        )
        yield replace(lapse, clause=clauses)


def years_after_award(due: Formula, period: int) -> int | None:
    """None unless the year of payment follows from the award year alone."""
    if (offset := offset_from("year", due.tree)) is None:
        offset = offset_from("award_year", due.tree)
    if offset is None and (after_period := offset_from("final_year", due.tree)) is not None:
        return period - 1 + after_period
    return offset


def calendar_years_after_award(due: Formula) -> int | None:
    """For a day such as `date(year + 1, 3, 31)`."""
    tree = due.tree
    if isinstance(tree, Application) and tree.function.name == "date":
        return offset_from("year", tree.arguments[0])
    return None


def instalment_sentences(
    instalments: Sequence[Instalment], rules: RuleTeller, period: int | None = None
) -> Iterator[Sentence]:
    """Without a `period` they are an exit payment's, which has no award year."""
    for number, each in enumerate(instalments, 1):
        when = _when(each.due, period)
        told = [Sentence(tr("It is due {}.", when), each.source)]
        for rule in filter(None, (each.factor, each.price)):
            told += rules.under_title(rule)
        told += _grounds(each.forfeiture)
        title = tr("Instalment {} ({})", number, Stated(each.share, PERCENT))
        yield from headed(title, told) if len(instalments) > 1 else told


def _payment(component: Component, rules: RuleTeller) -> Iterator[Sentence]:
    for each in component.advances:
        when = _when(each.due, component.period)
        yield Sentence(tr("Advance of {}, due {}.", in_words(each.amount), when), each.source)
    if component.instalments:
        told = list(instalment_sentences(component.instalments, rules, component.period))
        yield from headed(tr("Final payment"), told) if component.advances else told
    elif component.is_variable:
        yield Sentence(tr("The plan sets no date. It is taken as the year after the period."))
    if component.advances:
        yield Sentence(tr("Advances are set off against the final amount."))


def _when(due: Formula, period: int | None) -> str:
    offset = None if period is None else years_after_award(due, period)
    if offset is None or offset < 0:
        return (
            tr("on this day: {}", in_words(due))
            if due.type == DATE
            else tr("in this year: {}", in_words(due))
        )
    if offset == 0:
        return tr("in the award year")
    return tr_n("{} year after the award year", "{} years after the award year", offset)


def _grounds(grounds: Iterable[Ground]) -> Iterator[Sentence]:
    for each in grounds:
        yield from stated(each.text)
        if each.keeps:
            told = tr("It lapses but for {1} if {0}.", in_words(each.test), in_words(each.keeps))
        else:
            told = tr("It lapses if {}.", in_words(each.test))
        yield Sentence(told, each.source)
