"""Turns the inputs of a calculation into cells that an auditor can change."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial, reduce

from planengine.algebra.expressions import Expression, Known, Operand, Symbol, fold, is_known, walk
from planengine.algebra.ops import EXACT
from planengine.algebra.values import Item, Value, as_operand
from planengine.errors import Place
from planengine.inputs.model import Fact
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.trace import Stage
from planengine.language.types import DATE, NUMBER, PRICE, Kind
from planengine.translation import tr

_NOT_LIVE = (Kind.DATE, Kind.TEXT)
_DATE_COUNTS = ("months_between", "year_of")


@dataclass(frozen=True, eq=False)
class InputCell(Symbol):
    """A cell on the sheet of inputs."""

    unknown: Unknown
    value: Known | None = None  # None until someone fills it in
    place: Place | None = None
    origin: Stage = Stage.MISSING
    item: str = ""  # which of a list's items

    @property
    def declared(self) -> Input:
        return self.unknown.input


class InputCells:
    """A lens that puts an `InputCell` in the place of each number, choice and yes or no."""

    def __init__(self, frozen: Iterable[Input] = ()) -> None:
        self.frozen = set(frozen)  # inputs that keep their values
        self.last_read: Input | None = None
        self._made: dict[object, InputCell] = {}

    def __call__(self, unknown: Unknown, fact: Fact) -> Value:
        declared = unknown.input
        is_fixed = declared.section is InputSection.SERVICE or declared.type.kind in _NOT_LIVE
        if is_fixed or fact.origin is Stage.MISSING or declared in self.frozen:
            return fact.value
        self.last_read = declared
        if not declared.type.many:
            return self._cell(unknown, fact, as_operand(fact.value))
        assert isinstance(fact.value, tuple)  # only a missing list is of unknown length
        return tuple(self._item(unknown, fact, n, item) for n, item in enumerate(fact.value, 1))

    def _item(self, unknown: Unknown, fact: Fact, number: int, item: Item) -> Item:
        if not isinstance(item, Mapping):
            return self._cell(unknown, fact, item, str(number), number)
        name, record = str(item.get("name", number)), dict(item)
        for key, declared in unknown.input.fields.items():
            if declared.type.kind not in _NOT_LIVE and declared not in self.frozen:
                part = Unknown(declared, unknown.year, unknown.member, unknown.detail)
                record[key] = self._cell(part, fact, item[key], name, number)
        return record

    def _cell(
        self, unknown: Unknown, fact: Fact, value: Operand, item: str = "", number: int = 0
    ) -> Symbol:
        if not is_known(value):
            return value
        cell = InputCell(unknown, value, fact.place, fact.origin, item)
        return self._made.setdefault((unknown, number, value), cell)


def beyond_formulas(values: Iterable[Value | None]) -> set[Input]:
    """The live inputs that decide a date, a price window or the length of a list."""
    lookups = [x for x in walk(values) if isinstance(x, Expression) and x.op not in EXACT]
    reached = walk(lookup.args[0] if lookup.op.startswith("list") else lookup for lookup in lookups)
    return {each.declared for each in reached if isinstance(each, InputCell)}


class _Operations(dict[str, Callable[..., Operand]]):
    """Rebuilds expressions from core operations. Any other operation becomes an empty cell."""

    def __init__(self) -> None:
        super().__init__({op: partial(Expression, op) for op in EXACT})
        # In pairs, because a spreadsheet limits how deep a formula may nest.
        for op in ("and", "or", "min", "max"):
            self[op] = partial(_in_pairs, op)
        for op in ("within", "never_negative", "provided"):
            self[op] = EXACT[op]  # these only pass on their first argument

    def __missing__(self, op: str) -> Callable[..., Operand]:
        return partial(_looked_up, op)


def _in_pairs(op: str, *args: Operand) -> Operand:
    return reduce(partial(Expression, op), args)


def _looked_up(op: str, *args: Operand) -> InputCell:
    sources = [each.unknown for each in walk(args) if isinstance(each, InputCell)]
    if op == "price":
        type_, label = PRICE, tr("Share price")
    elif op == "calendar" and args[0] not in _DATE_COUNTS:
        type_, label = DATE, tr("Date")
    else:
        type_, label = NUMBER, tr("Result over a list or dates")
    name = args[0] if isinstance(args[0], str) else op
    first = sources[0]
    if first.window and first.window.series:
        label = first.window.series
    declared = Input(f"{name}({first.input.name})", InputSection.PRICES, type_, label)
    year = first.window.last.year if first.window else first.year
    return InputCell(Unknown(declared, year, first.member))


def over_input_cells(values: Iterable[Value | None]) -> dict[Symbol, Operand]:
    """Each value that is not known, rewritten as core operations on input cells."""
    symbols = [each for each in values if isinstance(each, Symbol)]
    return dict(zip(symbols, fold(symbols, _Operations(), _empty_cell_if_missing), strict=True))


def _empty_cell_if_missing(leaf: Operand) -> Operand:
    return InputCell(leaf) if isinstance(leaf, Unknown) else leaf
