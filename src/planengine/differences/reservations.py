"""Reasons not to say "the same" although no difference was found. Each is "" if there is none."""

from collections.abc import Sequence

from planengine.differences.circumstances import inputs_read
from planengine.differences.proof import Form, Forms, NormalForm
from planengine.differences.renames import RenamedInput
from planengine.differences.sides import AwardsSide, ExitSide, Side
from planengine.language.components import PayKind
from planengine.language.declarations import Input, InputSection
from planengine.language.formulas import Formula
from planengine.language.rules import reachable
from planengine.language.types import Kind
from planengine.translation import tr


def doubt_about_any_verdict(
    old: Side, new: Side, forms: Forms, renamed: Sequence[RenamedInput]
) -> str:
    """A doubt that stands even if the rules are proved to be the same."""
    if not isinstance(old, AwardsSide | ExitSide):
        return ""
    read = {each.name for each in inputs_read(new)}
    moved = _in_or_out_of_annual_pay(old, new)
    if moved and read & {"annual_pay", "last_drawn_pay"}:
        return tr("The rule is the same, but only one plan counts {} toward annual pay.", moved[0])
    for each in renamed:
        if each.new in read and not each.is_certain:
            return tr(
                "It is the same if {} is the figure that was called {}. The same 'label'"
                " on both would say so.",
                each.new,
                each.old,
            )
    before, after = _requirements(old, forms), _requirements(new, forms)
    for form, titles in {**before, **after}.items():
        if (form in before) != (form in after):
            return tr(
                "It is the same where both plans accept the inputs, but a requirement on"
                " {} has changed.",
                titles[0],
            )
    return ""


def _in_or_out_of_annual_pay(old: Side, new: Side) -> list[str]:
    """The components that only one plan counts as annual pay, which excludes a sign-on payment."""
    moved = []
    for name, before in old.plan.components.items():
        new_name = old.renamed.get(f"award.{name}", name).removeprefix("award.")
        after = new.plan.components.get(new_name, before)
        if (before.kind is PayKind.SIGN_ON) != (after.kind is PayKind.SIGN_ON):
            moved.append(after.title)
    return moved


def _requirements(side: Side, forms: Forms) -> dict[Form, list[str]]:
    """The form of each requirement that limits the side's inputs, with those inputs' titles.

    A requirement limits the yearly inputs that it names or, if it names none, the terms.
    """
    read = inputs_read(side)
    found = {}
    for each in side.plan.requirements:
        inputs = [x for x in reachable(each.test) if isinstance(x, Input)]
        inputs = [x for x in inputs if x.section is not InputSection.SERVICE]
        limited = [x for x in inputs if x.is_yearly] or inputs
        titles = [x.title for x in limited if x in read]
        if titles:
            normal = NormalForm(forms, side.plan, side.readings, side.renamed)
            found[normal.rule(each.test)] = titles
    return found


def doubt_about_probes(old: Side, new: Side, forms: Forms) -> str:
    """A doubt about something that probes do not vary."""
    currencies = {NormalForm(forms, x.plan, x.readings, x.renamed).currencies() for x in (old, new)}
    if len(currencies) > 1:
        return tr(
            "The currency or an exchange rate has changed, and other currencies are not probed."
        )
    formulas = [x for x in reachable(*old.rules(), *new.rules()) if isinstance(x, Formula)]
    if any(type_.kind is Kind.TEXT for each in formulas for _, type_ in each.blanks):
        return tr("A rule compares texts, which are not probed.")
    lengths = {
        old.renamed.get(x.name, x.name): (x.min_items, x.max_items) for x in inputs_read(old)
    }
    for each in inputs_read(new):
        if lengths.get(each.name) not in (None, (each.min_items, each.max_items)):
            return tr("The number of items that {} may have has changed.", each.title)
    seats = {x.name: x.type.options for x in inputs_read(old) if x.name in old.plan.committees}
    for each in inputs_read(new):
        if set(seats.get(each.name, each.type.options)) != set(each.type.options):
            return tr("Only one plan has a fee for some seat on {}.", each.title)
    for each in (*inputs_read(old), *inputs_read(new)):
        if each.type.kind is Kind.DATE and (each.type.many or "." in each.name):
            return tr("The dates in {} are not probed.", each.title)
    return ""
