"""Prints results to standard output, in the format asked for, and messages to standard error."""

import csv
import io
import json
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Annotated

import typer

from planengine.document.model import Document, said
from planengine.files.safety import inert
from planengine.pay.results import Grounds, Result
from planengine.translation import Language, as_data, tr
from planengine_cli.language import VARIABLE
from planengine_cli.progress import without_progress_bar

_LARGEST_READ = 1_000_000  # characters

Lang = Annotated[
    Language, typer.Option("--lang", envvar=VARIABLE, help=tr("The language: English or German."))
]


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"


@dataclass(frozen=True, kw_only=True)
class Output:
    format_: Annotated[Format, typer.Option("--format", help=tr("How to print the result."))] = (
        Format.TABLE
    )
    out: Annotated[
        Path | None,
        typer.Option("--out", metavar="FILE", help=tr("Also write a file: .html, .docx or .xlsx.")),
    ] = None
    language: Lang = "en"

    def show(self, result: Result, layout: ModuleType, read: Iterable[str | Path]) -> None:
        """`layout` is the module of `planengine.layouts` for this kind of result."""
        self.warn(getattr(result, "grounds", None))
        document, records = partial(layout.document, result), partial(layout.records, result)
        self.write(result.to_json, document, records, read)

    def write(
        self,
        data: Callable[[Language], object],
        document: Callable[[], Document],
        records: Callable[[], Iterable[Sequence[object]]],
        read: Iterable[str | Path],
    ) -> None:
        """Only what the format needs is made. `read` are the files that --out must not replace."""
        match self.format_:
            case Format.JSON:
                emit(_as_json(data(self.language)))
            case Format.CSV:
                text = io.StringIO()
                rows = ([self._field(each) for each in row] for row in records())
                csv.writer(text, lineterminator="\n").writerows(rows)
                emit(text.getvalue())
            case Format.MARKDOWN:
                from planengine.document.markdown import to_markdown

                emit(to_markdown(document(), self.language))
            case Format.TABLE:
                from planengine_cli.terminal import for_terminal

                emit(for_terminal(document(), self.language))
        if self.out:
            from planengine.reports.saving import check_target, save

            check_target(self.out, read)
            save(document(), self.out, self.language)
            complain(tr("Wrote {}", self.out), self.language)

    def warn(self, *grounds: Grounds | None) -> None:
        warn(self.language, *grounds)

    def _field(self, value: object) -> object:
        return inert(as_data(value, self.language)) if isinstance(value, str) else value


def warn(language: Language, *grounds: Grounds | None) -> None:
    for warning in dict.fromkeys(text for each in grounds if each for text in each.warnings):
        complain(tr("warning: {}", warning), language)


def emit(text: str) -> None:
    """Print to standard output, with no line break of its own."""
    with without_progress_bar():
        print(text, end="", flush=True)


def complain(message: str, language: Language) -> None:
    with without_progress_bar():
        print(said(message, language), file=sys.stderr)


def _as_json(data: object) -> str:
    compact = json.dumps(data, check_circular=False)  # indenting is slow, and helps only readers
    return f"{compact if len(compact) > _LARGEST_READ else json.dumps(data, indent=2)}\n"
