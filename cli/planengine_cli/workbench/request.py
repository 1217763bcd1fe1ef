"""What a job is told. All of it can be hashed, so that a worker can keep what it has read."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from planengine.translation import Language
from planengine_cli.options import YearSources

Pairs: TypeAlias = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Opened:
    """What the command line has named."""

    path: Path
    is_company: bool
    sources: YearSources  # without its lists
    members: tuple[str, ...] = ()
    what_if: Pairs = ()
    readings: Pairs = ()


@dataclass(frozen=True)
class PlanText:
    file: Path
    text: str


@dataclass(frozen=True)
class Request:
    opened: Opened
    language: Language
    revision: int  # rises whenever a file changes on disk
    year: int
    members: tuple[str, ...] = ()
    readings: Pairs = ()
    edits: tuple[tuple[Path, PlanText], ...] = ()  # each in the place of that plan's file


@dataclass(frozen=True)
class Spot:
    """A yearly input that can be moved. In a list, `item` and `field` say which part of it."""

    name: str
    year: int
    member: str | None = None
    item: int | None = None
    field: str = ""


@dataclass(frozen=True)
class WhatIfValue:
    shown: str
    typed: str  # as --set reads it


Moves: TypeAlias = tuple[tuple[Spot, WhatIfValue], ...]
