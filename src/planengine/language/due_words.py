"""When a payment is due, as far as its formula alone tells."""

from planengine.language.formula_words import in_words, offset_from
from planengine.language.formulas import Application, Formula
from planengine.language.types import DATE
from planengine.translation import tr, tr_n


def when_due(due: Formula, period: int | None) -> str:
    """Completes 'It is due …'. An exit payment has no `period`, and no award year."""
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


def years_after_award(due: Formula, period: int) -> int | None:
    """None unless the year of payment follows from the award year alone."""
    for name, years_later in (("year", 0), ("award_year", 0), ("final_year", period - 1)):
        offset = offset_from(name, due.tree)
        if offset is not None:
            return years_later + offset
    return None


def calendar_years_after_award(due: Formula) -> int | None:
    """For a day such as `date(year + 1, 3, 31)`."""
    tree = due.tree
    if isinstance(tree, Application) and tree.function.name == "date":
        return offset_from("year", tree.arguments[0])
    return None
