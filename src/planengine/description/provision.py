"""One rule or statement of a plan, in sentences."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TypeAlias

from planengine.document.model import Block
from planengine.translation import joined, tr

Path: TypeAlias = tuple[str, ...]  # of keys, from the top of the plan file


class Topic(StrEnum):
    """The subjects of § 87a AktG in its order, and what a plan holds beside them."""

    GENERAL = "general"
    MAXIMUM = "maximum"
    STRATEGY = "strategy"
    COMPONENTS = "components"
    CRITERIA = "criteria"
    DEFERRAL = "deferral"
    CLAWBACK = "clawback"
    SHARES = "shares"
    CONTRACTS = "contracts"
    EMPLOYEES = "employees"
    PROCEDURE = "procedure"
    RESUBMISSION = "resubmission"
    DEVIATION = "deviation"
    DEPARTURES = "departures"
    READINGS = "readings"
    ASSUMPTIONS = "assumptions"
    DEFINITIONS = "definitions"


@dataclass(frozen=True)
class Sentence:
    text: str
    clause: str = ""  # where it has one of its own
    in_force: bool = True  # False under a reading that is not chosen
    is_stated: bool = False  # the plan author's words, and not made from a rule
    _is_aside: bool = field(default=False, repr=False)  # shown only when plans are compared


@dataclass(frozen=True)
class Provision:
    topic: Topic
    title: str
    sentences: Sequence[Sentence]
    clause: str = ""
    part_of: str = ""  # the title of the component that it belongs to
    _paths: Sequence[Path] = field(default=(), repr=False)  # the parts of the file it describes
    _exhibits: Sequence[Block] = field(default=(), repr=False)  # its charts and tables


def stated(*texts: str) -> list[Sentence]:
    return [Sentence(text, is_stated=True) for text in texts if text]


def aside(text: str) -> Sentence:
    return Sentence(text, _is_aside=True)


def run_on(sentences: Sequence[Sentence]) -> Sentence:
    """The sentences joined into one passage, with the clause of the first."""
    return replace(sentences[0], text=joined(" ", (each.text for each in sentences)))


def headed(title: str, sentences: Iterable[Sentence]) -> list[Sentence]:
    """Puts the title before each sentence, so that each can be read alone."""
    return [replace(each, text=tr("{}: {}", title, each.text)) for each in sentences]
