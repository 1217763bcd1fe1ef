"""When a component is paid, and when it is reduced or lapses."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from planengine.description.provision import Provision, Sentence, Topic, headed, stated
from planengine.description.rules import RuleDescriber
from planengine.language.components import Component, Ground, Instalment
from planengine.language.due_words import when_due
from planengine.language.formula_words import in_words
from planengine.language.types import PERCENT
from planengine.language.wording import Stated
from planengine.translation import tr


def timing_provisions(component: Component, rules: RuleDescriber) -> Iterator[Provision]:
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


def instalment_sentences(
    instalments: Sequence[Instalment], rules: RuleDescriber, period: int | None = None
) -> Iterator[Sentence]:
    """`period` is None for the instalments of an exit payment, which has no award year."""
    for number, each in enumerate(instalments, 1):
        when = when_due(each.due, period)
        told = [Sentence(tr("It is due {}.", when), each.source)]
        for rule in filter(None, (each.factor, each.price)):
            told += rules.under_title(rule)
        told += _grounds(each.forfeiture)
        title = tr("Instalment {} ({})", number, Stated(each.share, PERCENT))
        if len(instalments) > 1:
            told = headed(title, told)
        yield from told


def _payment(component: Component, rules: RuleDescriber) -> Iterator[Sentence]:
    for each in component.advances:
        when = when_due(each.due, component.period)
        yield Sentence(tr("Advance of {}, due {}.", in_words(each.amount), when), each.source)
    if component.instalments:
        told = list(instalment_sentences(component.instalments, rules, component.period))
        if component.advances:
            told = headed(tr("Final payment"), told)
        yield from told
    elif component.is_variable:
        yield Sentence(tr("The plan sets no date. It is taken as the year after the period."))
    if component.advances:
        yield Sentence(tr("Advances are set off against the final amount."))


def _grounds(grounds: Iterable[Ground]) -> Iterator[Sentence]:
    for each in grounds:
        yield from stated(each.text)
        if each.keeps:
            told = tr("It lapses but for {1} if {0}.", in_words(each.test), in_words(each.keeps))
        else:
            told = tr("It lapses if {}.", in_words(each.test))
        yield Sentence(told, each.source)
