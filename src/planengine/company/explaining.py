"""The steps behind a company's awards, payments and exits, and the inputs as they were read."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from planengine.company.figures import KINDS, ReportedFigure
from planengine.company.loading import CompanyLoader
from planengine.company.model import Company, System
from planengine.company.results import joint_grounds, of_each_system
from planengine.errors import refuse, suggest
from planengine.inputs.as_read import Source, ValueRead, as_plain_value
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.cuts import MAXIMUM
from planengine.pay.explain import Explanation, Working, lines
from planengine.pay.input_review import InputReview, review_loaded
from planengine.pay.results import money
from planengine.translation import cited, tr

REPORTED = "reported"


def joint_explanation(
    company: Company,
    only: Collection[str],
    explain: Callable[[System, list[str], str | None], Explanation],
    component: str | None,
    year: int,
) -> Explanation:
    """`explain` gives a system's workings for some members, and for one component or all.

    The figures that are reported for `year` are listed with them.
    """
    if not company.place:
        return explain(company.systems[0], list(only), component)

    def explain_all_components(system: System, ids: list[str]) -> Explanation:
        return explain(system, ids, None)

    found = of_each_system(company, only, explain_all_components)
    reported = [x for id_ in only or company.people for x in company.reported.of(id_, year)]
    plans = [each.plan for each in company.systems]
    known = {name for plan in plans for name in (*plan.components, *plan.exit_payments)}
    if component and component not in {*known, MAXIMUM, REPORTED}:
        raise refuse(tr("there is no component '{}'", component), fix=suggest(component, known))
    workings = [
        replace(each, title=cited(each.title, system.plan.id))
        for system, result in found
        for each in result.workings
    ]
    workings += [_reported(each) for each in reported if KINDS[each.kind].type == MONEY]
    order = {id_: index for index, id_ in enumerate(company.people)}
    workings.sort(key=lambda each: order.get(each.member, len(order)))
    years = {result.year for _, result in found if result.workings}
    return Explanation(
        plan=company.id,
        year=years.pop() if len(years) == 1 else None,
        currency=company.currency,
        workings=tuple(each for each in workings if component in (None, each.component)),
        grounds=joint_grounds(company, (result.grounds for _, result in found if result.workings)),
    )


def reported_step(figure: ReportedFigure) -> Step:
    title = cited(figure.title, figure.payer)
    type_ = KINDS[figure.kind].type
    return Step(Stage.REPORTED, figure.kind, figure.value, type_, title, source=figure.origin)


def _reported(figure: ReportedFigure) -> Working:
    step = reported_step(figure)
    amount = money(figure.value)
    return Working(figure.member or "", REPORTED, step.title, amount, REPORTED, lines([step]))


def review_company(loader: CompanyLoader, year: int | None, only: Collection[str]) -> InputReview:
    """Each plan reads the same files, so what they agree on is listed once."""
    loader.understood = {}
    company = loader.load()
    if year is not None:
        company.check_year(year)
    loaders = {each.plan: each for each in loader.loaders}

    def review_system(system: System, ids: list[str]) -> InputReview:
        return review_loaded(loaders[system.plan], system.basis(), year, ids)

    found = [review for _, review in of_each_system(company, only, review_system)]
    values: dict[object, ValueRead] = {}
    for each in (value for review in found for value in review.values):
        key = each.member, each.year, each.name, each.source
        if key not in values or values[key].label == values[key].name:  # another plan's input
            values[key] = each
    figures = (x for x in company.reported.all if not only or x.member in (None, *only))
    return InputReview(
        plan=company.id,
        year=year,
        currency=company.currency,
        values=(*values.values(), *_as_read(figures)),
        prices=tuple(dict.fromkeys(x for review in found for x in review.prices)),
        passed_over=tuple(dict.fromkeys(x for review in found for x in review.passed_over)),
        missing=tuple(dict.fromkeys(x for review in found for x in review.missing)),
        refused=tuple(dict.fromkeys(x for review in found for x in review.refused)),
        grounds=joint_grounds(company, (review.grounds for review in found)),
        _files=company.files,
    )


def _as_read(figures: Iterator[ReportedFigure]) -> Iterator[ValueRead]:
    for each in figures:
        shown = Shown(each.value, KINDS[each.kind].type)
        yield ValueRead(
            member=each.member,
            year=each.year,
            name=f"{REPORTED}.{each.kind}",
            label=cited(each.title, each.payer),
            value=as_plain_value(shown),
            currency=None,
            typed=each.typed,
            unit=None,
            unit_from=None,
            source=Source.of(each.place),
            _shown=shown,
        )
