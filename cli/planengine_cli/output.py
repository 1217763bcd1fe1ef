"""Prints results to standard output, in the format asked for, and messages to standard error."""

import csv
import json
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from types import ModuleType
from typing import Annotated

import typer

from planengine.document.model import Document, said
from planengine.files.safety import inert
from planengine.pay.results import Grounds, Result
from planengine.translation import Language, as_data, tr
from planengine_cli.language import VARIABLE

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
        self.write(
            result.to_json, lambda: layout.document(result), lambda: layout.records(result), read
        )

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
                content = data(self.language)
                compact = json.dumps(content)  # indenting is slow, and helps only readers
                print(compact if len(compact) > _LARGEST_READ else json.dumps(content, indent=2))
            case Format.CSV:
                rows = ([self._field(each) for each in row] for row in records())
                csv.writer(sys.stdout, lineterminator="\n").writerows(rows)
            case Format.MARKDOWN:
                from planengine.document.markdown import to_markdown

                print(to_markdown(document(), self.language), end="")
            case Format.TABLE:
                from planengine_cli.terminal import print_document

                print_document(document(), self.language)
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


def complain(message: str, language: Language) -> None:
    print(said(message, language), file=sys.stderr)
