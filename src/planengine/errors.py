"""What is wrong with a user's file: where, why, and how to mend it."""

from bisect import bisect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import PurePath
from typing import Self, TypeVar

from planengine.translation import Language, Words, joined, plain, say, tr

T = TypeVar("T")
R = TypeVar("R")

_EXCERPT_WIDTH = 100
_MOST_SHOWN = 50
_MOST_LISTED = 40
_MOST_COMPARED = 150
_NEIGHBOURS = 5


class CsvCell(Words):
    """Like a `Named`, but worded only when it is shown: a file may have a million cells."""

    __slots__ = ("letters", "line")
    letters: str
    line: int

    def __new__(cls, line: int, letters: str) -> Self:
        cell = super().__new__(cls, f"line {line}, column {letters}")
        cell.line, cell.letters = line, letters
        return cell

    def say(self, language: Language) -> str:
        return say(tr("line {}, column {}", self.line, self.letters), language)

    def as_data(self, language: Language) -> str:
        return plain(self)


@dataclass(frozen=True, slots=True)
class Place:
    """A spot in a file: a line and column counted from 1, or a workbook's cell."""

    file: str
    line: int = 0
    column: int = 0
    width: int = 0
    cell: str = ""
    text: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        if self.cell:
            return joined(", ", [self.file, self.cell])
        return joined(":", filter(None, (self.file, self.line, self.column)))

    def briefly(self) -> str:
        # A place that is no file, such as an option, is named in words.
        file = self.file if isinstance(self.file, Words) else PurePath(self.file).name
        return str(Place(file, self.line, cell=self.cell))

    @property
    def reference(self) -> str:
        """The cell as a spreadsheet names it, also in a CSV file."""
        cell = self.cell
        return f"{cell.letters}{cell.line}" if isinstance(cell, CsvCell) else cell

    def narrowed(self, whole: str, start: int, end: int) -> "Place":
        """The place of `whole[start:end]`, if that much of `whole` stands on this line."""
        offset = self.text.find(whole[:end], max(self.column - 1, 0))
        return self if offset < 0 else replace(self, column=offset + start + 1, width=end - start)

    def excerpt(self) -> list[str]:
        """The line, with the spot underlined."""
        if not self.text.strip() or not self.column:
            return []
        skipped = max(0, self.column - _EXCERPT_WIDTH + 20)
        shown = self.text[skipped : skipped + _EXCERPT_WIDTH].replace("\t", " ")
        indent = self.column - 1 - skipped
        carets = "^" * max(1, min(self.width, len(shown) - indent))
        return [f"{self.line:>5} | {shown}", f"{'':>5} | {' ' * indent}{carets}"]


@dataclass(frozen=True, slots=True)
class Problem:
    message: str
    place: Place | None = None
    fix: str = ""
    topic: str = "values"

    def __str__(self) -> str:
        if self.place is None:
            return joined("\n", [self.message, self.fix])
        lines = [joined(": ", [self.place, self.message]), *self.place.excerpt(), self.fix]
        return joined("\n", lines)


class InputError(Exception):
    """A plan or input that cannot be used. `problems` holds all that were found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = tuple(dict.fromkeys(problems))

    def __str__(self) -> str:
        shown = [str(problem) for problem in self.problems[:_MOST_SHOWN]]
        hidden = len(self.problems) - len(shown)
        if hidden:
            shown.append(tr("… and {:,} more.", hidden))
        return joined("\n\n", shown)


def refuse(
    message: str, place: Place | None = None, fix: str = "", topic: str = "values"
) -> InputError:
    """An error with a single problem, to be raised."""
    return InputError(Problem(message, place, fix, topic))


class Problems:
    """Gathers problems, so that a user hears of all of them in one pass."""

    def __init__(self) -> None:
        self.found: list[Problem] = []
        self._failed = False  # an error holds no problem if its cause was reported elsewhere

    def add(
        self, message: str, place: Place | None = None, fix: str = "", topic: str = "values"
    ) -> None:
        self.found.append(Problem(message, place, fix, topic))

    def gathering(self) -> Self:
        """In `with problems.gathering():`, an InputError is noted, and only ends the block."""
        return self

    def __enter__(self) -> None:
        pass

    def __exit__(self, _type: object, error: BaseException | None, _traceback: object) -> bool:
        if not isinstance(error, InputError):
            return False
        self.found.extend(error.problems)
        self._failed = True
        return True

    def each(self, work: Callable[[T], R], items: Iterable[T]) -> list[R]:
        """The results for those items that raise no InputError."""
        results = []
        for item in items:
            with self.gathering():
                results.append(work(item))
        return results

    def as_error(self) -> InputError:
        return InputError(*sorted(self.found, key=_reading_order))

    def raise_if_any(self) -> None:
        if self.found or self._failed:
            raise self.as_error()


def all_or_refuse(work: Callable[[T], R], items: Iterable[T]) -> list[R]:
    """The result for every item, or one error with the problems of all that failed."""
    problems = Problems()
    results = problems.each(work, items)
    problems.raise_if_any()
    return results


def _reading_order(problem: Problem) -> tuple[str, int]:
    return (problem.place.file, problem.place.line) if problem.place else ("", 0)


def suggest(word: str, known: Iterable[str]) -> str:
    """Name the nearest known word, or else all of them, as they must be typed."""
    options = sorted(map(plain, known))
    close = get_close_matches(word[:100].lower(), _nearby(word, options), n=1)
    if close:
        return tr("Did you mean '{}'?", close[0])
    if not options:
        return tr("There are none to choose from.")
    if len(options) > _MOST_LISTED:
        return tr("Choose from: {}, …", ", ".join(options[:_MOST_LISTED]))
    return tr("Choose from: {}.", ", ".join(options))


def _nearby(word: str, options: list[str]) -> list[str]:
    """Among very many words, only the neighbours in the alphabet are worth the time."""
    if len(options) <= _MOST_COMPARED:
        return options
    index = bisect(options, word)
    return options[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS]
