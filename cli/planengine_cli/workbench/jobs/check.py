"""Findings and comparisons. Where the inputs do not serve, both go on without them, and say so."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from planengine.checks.validate import Validation, unsound, validate
from planengine.differences.diff import Diff, diff
from planengine.document.html import to_fragment
from planengine.document.model import Paragraph, Section, Verbatim
from planengine.errors import InputError, refuse
from planengine.language.plan import Plan
from planengine.layouts import differences, validation
from planengine.translation import tr
from planengine_cli.workbench.jobs.loading import (
    company_loader,
    company_of,
    compiled,
    inputs_of,
    plan_at,
    readings_of,
)
from planengine_cli.workbench.request import PlanText, Request

_AS_IF = tr("The members' amounts are as if each plan had always governed the whole board.")


def findings(request: Request, text: PlanText, in_full: bool) -> str:
    notes: list[Section] = []
    try:
        plan = compiled(text)
    except InputError as error:
        result = unsound(error, str(text.file))
    else:
        try:
            result = _validated_with_inputs(request, plan)
        except InputError as error:
            result = validate(plan, readings=readings_of(request, plan))
            notes = [_without_inputs(error)]
    lead, *rest = validation.document([result], lists_met=True, in_full=in_full).sections
    return to_fragment([lead, *notes, *rest], request.language)


def _validated_with_inputs(request: Request, plan: Plan) -> Validation:
    readings = readings_of(request, plan)
    for system, ids in company_of(request).select(request.members):
        if system.plan.id == plan.id:
            return validate(plan, system.inputs, request.year, members=ids, readings=readings)
    raise refuse(tr("{} governs none of the members who are chosen", plan.id))


def comparison(request: Request, old: PlanText | Path, new: PlanText | Path, in_full: bool) -> str:
    result, notes = _compared(request, old, new)
    lead, *rest = differences.document(result, in_full).sections
    return to_fragment([lead, *notes, *rest], request.language)


def effect_of_edit(request: Request, old: PlanText, new: PlanText) -> tuple[str, str]:
    """The sentences, and the members' amounts."""
    result, notes = _compared(request, old, new)
    every_amount, amounts = differences.each_member(result), differences.changed_amounts(result)
    sections = differences.document(result, in_full=False).sections
    sentences = (each for each in sections if each != every_amount)
    language = request.language
    return to_fragment(sentences, language), to_fragment([amounts, *notes], language)


def _compared(request: Request, *sides: PlanText | Path) -> tuple[Diff, Sequence[Section]]:
    """`request` holds no edits, so that a path stands for its file."""
    old, new = (plan_at(request, x) if isinstance(x, Path) else compiled(x) for x in sides)
    readings, notes = readings_of(request, old, new), []
    try:
        if request.opened.is_company:
            loader = company_loader(replace(request, readings=()))
            inputs = loader.as_if_under(old, new), loader.as_if_under(new, old)
            notes.append(Section("", [Paragraph(_AS_IF, "quiet")]))
        else:
            inputs = inputs_of(request, old, other=new), inputs_of(request, new, other=old)
        known = {member.id for member in inputs[1].members}
        members = [each for each in request.members if each in known]
        return diff(old, new, inputs, request.year, members=members, readings=readings), notes
    except InputError as error:
        return diff(old, new, readings=readings), [_without_inputs(error)]


def _without_inputs(error: InputError) -> Section:
    note = Paragraph(tr("The members' contracts and figures are left out here:"), "warning")
    return Section("", [note, Verbatim(str(InputError(*error.problems[:1])))])
