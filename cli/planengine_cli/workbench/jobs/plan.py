"""A plan's faults and its words, for the editor."""

from dataclasses import dataclass

from planengine.description.describe import describe
from planengine.document.html import to_fragment
from planengine.document.model import Tone, said
from planengine.errors import InputError, Problem
from planengine.layouts import description
from planengine.pay.examples import examples, failures
from planengine.translation import Language, joined
from planengine_cli.workbench.jobs.loading import compiled, readings_of
from planengine_cli.workbench.request import PlanText, Request

_MOST_FAULTS = 50


@dataclass(frozen=True)
class Fault:
    text: str
    tone: Tone
    line: int = 0  # from 1; 0 for the file as a whole
    column: int = 0
    width: int = 0


@dataclass(frozen=True)
class Faults:
    found: tuple[Fault, ...]
    compiles: bool
    examples: int = 0


def faults(plan: PlanText, language: Language) -> Faults:
    def fault(problem: Problem, tone: Tone) -> Fault:
        text, place = said(joined(" – ", [problem.message, problem.fix]), language), problem.place
        if place and place.file == str(plan.file):
            return Fault(text, tone, place.line, place.column, place.width)
        return Fault(text, tone)

    try:
        sound = compiled(plan)
    except InputError as error:
        return Faults(tuple(fault(x, "bad") for x in error.problems[:_MOST_FAULTS]), compiles=False)
    found = [fault(each, "bad") for node in examples(sound) for each in failures(sound, node)]
    found += [fault(each, "warning") for each in sound.doubts]
    return Faults(tuple(found[:_MOST_FAULTS]), compiles=True, examples=len(examples(sound)))


def in_words(request: Request, plan: PlanText) -> str:
    sound = compiled(plan)
    result = describe(sound, readings=readings_of(request, sound))
    return to_fragment(description.document(result).sections, request.language)
