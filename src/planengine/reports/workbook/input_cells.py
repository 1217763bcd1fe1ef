"""Turns the inputs of a calculation into cells that an auditor can change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial, reduce

from planengine.algebra.expressions import Expression, Symbol, fold, is_known, walk
from planengine.algebra.ops import EXACT
from planengine.algebra.values import Value
from planengine.inputs.model import Fact
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.trace import Stage
from planengine.language.types import DATE, NUMBER, PRICE, Kind
from planengine.translation import tr

_NOT_LIVE = (Kind.DATE, Kind.TEXT)
_DATE_COUNTS = ("months_between", "year_of")


@dataclass(frozen=True, eq=False)
class InputCell(Symbol):
    """An input cell. Its value is None until someone fills it in."""

    unknown: Unknown
    fact: Fact = field(default=Fact(None, None, Stage.MISSING))
    item: str = ""  # which of a list's items

    @property
    def value(self) -> Value:
        return self.fact.value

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
            return self._entry(unknown, fact, fact.value)
        return tuple(self._item(unknown, fact, n, item) for n, item in enumerate(fact.value, 1))

    def _item(self, unknown: Unknown, fact: Fact, number: int, item: Value) -> Value:
        if not isinstance(item, Mapping):
            return self._entry(unknown, fact, item, str(number), number)
        name, record = str(item.get("name", number)), dict(item)
        for key, declared in unknown.input.fields.items():
            if declared.type.kind not in _NOT_LIVE and declared not in self.frozen:
                part = Unknown(declared, unknown.year, unknown.member, unknown.detail)
                record[key] = self._entry(part, fact, item[key], name, number)
        return record

    def _entry(
        self, whole: Unknown, fact: Fact, value: Value, item: str = "", number: int = 0
    ) -> Value:
        if not is_known(value):
            return value
        entry = InputCell(whole, Fact(value, fact.place, fact.origin), item)
        return self._made.setdefault((whole, number, value), entry)


def beyond_formulas(values: Iterable[Value]) -> set[Input]:
    """The live inputs that decide a date, a price window or the length of a list."""
    lookups = [x for x in walk(values) if isinstance(x, Expression) and x.op not in EXACT]
    reached = walk(lookup.args[0] if lookup.op.startswith("list") else lookup for lookup in lookups)
    return {each.declared for each in reached if isinstance(each, InputCell)}


class _Operations(dict[str, object]):
    """Rebuilds expressions from core operations. Whatever else still waits becomes an empty cell."""

    def __init__(self) -> None:
        super().__init__({op: partial(Expression, op) for op in EXACT})
        # In pairs, because a spreadsheet limits how deep a formula may nest.
        for op in ("and", "or", "min", "max"):
            self[op] = partial(_in_pairs, op)
        for op in ("within", "never_negative", "provided"):
            self[op] = lambda value, *_: value

    def __missing__(self, op: str) -> object:
        return partial(_looked_up, op)


def _in_pairs(op: str, *args: Value) -> Value:
    return reduce(partial(Expression, op), args)


def _looked_up(op: str, *args: Value) -> InputCell:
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
    return InputCell(
        Unknown(declared, first.window.last.year if first.window else first.year, first.member)
    )


def with_empty_cells(values: Iterable[Value]) -> list[Value]:
    """The same values, as expressions of core operations over entries alone."""
    operations: Value = _Operations()
    return fold(
        values, operations, lambda leaf: InputCell(leaf) if isinstance(leaf, Unknown) else leaf
    )
