"""The maximum remuneration, further caps, and what can be reclaimed."""

from collections.abc import Iterable, Iterator

from planengine.compiler.texts import text
from planengine.description.components import proration_in_words
from planengine.description.provision import Provision, Sentence, Topic, aside, stated
from planengine.description.rules import RuleDescriber
from planengine.document.words import MAXIMUM_PAY
from planengine.language.plan import Clawback, Maximum, Plan
from planengine.translation import joined, listed, tr, tr_n

_GROUNDS = {
    "restatement": tr("Clawback after a restatement"),
    "misconduct": tr("Clawback after misconduct"),
}


def maximum_provisions(plan: Plan, rules: RuleDescriber) -> Iterator[Provision]:
    maximum = plan.maximum
    if not maximum:
        return
    whose = tr("Limit for the whole board") if maximum.for_board else tr("Limit for each member")
    limit = [aside(tr("{}.", whose)), *rules.sentences(maximum.limit)]
    paths = [("maximum", "limit"), ("maximum", "board_limit")]
    yield Provision(Topic.MAXIMUM, whose, limit, maximum.source, MAXIMUM_PAY, paths)
    how = [
        *stated(text(plan.tree.map("maximum"), "text")),
        *map(Sentence, _what_counts(plan, maximum)),
        *(rules.under_title(maximum.lift) if maximum.lift else ()),
        *map(Sentence, _proration_and_cut(plan, maximum)),
    ]
    title = tr("How it is kept")
    yield Provision(Topic.MAXIMUM, title, how, maximum.source, MAXIMUM_PAY, [("maximum",)])
    for number, (name, cap) in enumerate(maximum.caps.items(), 1):
        covered = component_titles(
            plan, (each for each in plan.components if each not in cap.excludes)
        )
        lead = tr(
            "Further limit no. {}, on {}. It applies before the maximum.", number, listed(covered)
        )
        told = [
            Sentence(lead),
            *rules.sentences(cap.limit),
            *map(Sentence, _proration_and_cut(plan, cap)),
        ]
        path = ("maximum", "caps", name)
        yield Provision(Topic.MAXIMUM, cap.label, told, cap.source, MAXIMUM_PAY, [path])


def component_titles(plan: Plan, names: Iterable[str]) -> list[str]:
    return [plan.components[name].title for name in names]


def _what_counts(plan: Plan, maximum: Maximum) -> Iterator[str]:
    paid = component_titles(plan, maximum.counts_when_paid)
    if paid:
        yield tr("These count in the year of payment: {}.", listed(paid))
        yield tr("All else counts in the year for which it is awarded.")
    else:
        yield tr("It covers all that is awarded for a year, whenever it is paid.")
    excluded = component_titles(plan, maximum.excludes)
    if excluded:
        yield tr("Not counted: {}.", listed(excluded))


def _proration_and_cut(plan: Plan, maximum: Maximum) -> Iterator[str]:
    if maximum.proration:
        yield proration_in_words(plan, maximum.proration)
    elif maximum.follows_changes:
        yield tr("It is not prorated. After a change of role, the limits are weighted by time.")
    elif not maximum.for_board:
        yield tr("It is not prorated, and follows the role on the first day served in the year.")
    cut = component_titles(plan, maximum.cut)
    if not cut:
        yield tr("No component is named to be cut: the board must decide on any excess.")
    elif maximum.cuts_in_proportion:
        yield tr("An excess is cut, in proportion to their amounts, from: {}.", listed(cut))
    elif len(cut) == 1:
        yield tr("An excess is cut from: {}.", *cut)
    else:
        yield tr("An excess is cut, in this order, from: {}.", joined(", ", cut))
    if cut and maximum.for_board:
        yield tr("The members share a cut in proportion.")


def clawback_provisions(plan: Plan) -> Iterator[Provision]:
    for ground, clawback in plan.clawbacks.items():
        told = [*stated(clawback.statement.text), *map(Sentence, _clawback(plan, clawback))]
        source = clawback.statement.source
        paths = [("clawback", ground)]
        yield Provision(Topic.CLAWBACK, _GROUNDS[ground], told, source, _paths=paths)


def _clawback(plan: Plan, clawback: Clawback) -> Iterator[str]:
    yield tr("It can be reclaimed: {}.", listed(component_titles(plan, clawback.components)))
    if clawback.within_years is None:
        yield tr("The plan sets no time limit.")
    else:
        years = tr_n("{} year", "{} years", clawback.within_years)
        yield tr("The time limit is {} from each payment.", years)
    first = component_titles(plan, clawback.only_after)
    if first:
        yield tr("The board must first reduce: {}.", listed(first))
