"""A rule in sentences."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from planengine.description.curves import curve_exhibits, curve_sentences
from planengine.description.provision import Path, Provision, Sentence, Topic, headed, run_on
from planengine.document.model import Block
from planengine.language.declarations import Input, InputSection
from planengine.language.formula_words import as_heading, in_words
from planengine.language.formulas import Formula, Reference
from planengine.language.rules import Cases, EachGoal, OnCurve, Reading, Rule, Weighted
from planengine.language.types import YES_NO
from planengine.language.wording import Shown
from planengine.translation import joined, listed, tr


@dataclass(frozen=True)
class RuleDescriber:
    readings: Mapping[str, str]  # the choices in force, where they are not the defaults

    def provision(self, topic: Topic, rule: Rule, path: Path, part_of: str = "") -> Provision:
        exhibits = list(self.exhibits(rule))
        told = self.sentences(rule)
        return Provision(topic, rule.title, told, rule.source, part_of, [path], exhibits)

    def sentences(self, rule: Rule) -> list[Sentence]:
        """The rule's sentences, in the order in which it is worked out."""
        before = [tr("It is zero unless {}.", in_words(rule.only_if))] if rule.only_if else []
        return [
            *(Sentence(text, rule.source) for text in before),
            *self._body(rule),
            *(Sentence(text, rule.source) for text in _limits(rule)),
        ]

    def under_title(self, rule: Rule, title: str = "") -> list[Sentence]:
        """The sentences with the title before each, for a rule inside another's provision."""
        if isinstance(rule.body, Formula) and list(rule.parts()) == [rule.body]:
            return [Sentence(tr("{}: {}.", title or rule.title, in_words(rule.body)), rule.source)]
        return headed(title or rule.title, self.passages(rule))

    def passages(self, rule: Rule) -> list[Sentence]:
        """The sentences joined into one, unless the rule has cases or criteria of its own."""
        told = self.sentences(rule)
        return told if isinstance(rule.body, Cases | Weighted) else [run_on(told)]

    def exhibits(self, rule: Rule, outer: Rule | None = None) -> Iterator[Block]:
        """The charts and tables of the curves that are in force."""
        match rule.body:
            case OnCurve():
                yield from curve_exhibits(rule.body, rule, outer)
            case EachGoal(_, each):
                yield from self.exhibits(each)
            case Weighted(criteria):
                for criterion in criteria:
                    yield from self.exhibits(criterion.rule)
            case Cases():
                for options, case in _grouped(rule.body):
                    if self._is_in_force(rule.body, options):
                        title = tr("{} ({})", rule.title, _labels(rule.body, options))
                        yield from self.exhibits(replace(case, label=title), rule)

    def _body(self, rule: Rule) -> list[Sentence]:
        match rule.body:
            case Formula():
                return [Sentence(_formula(rule.body), rule.source)]
            case OnCurve():
                return [Sentence(x, rule.source) for x in curve_sentences(rule.body, rule.type)]
            case Cases():
                return list(self._cases(rule.body))
            case EachGoal(goals, each):
                how = tr("It is the sum over {}, each goal with its weight.", in_words(goals))
                return [Sentence(how, rule.source), *self.under_title(each, tr("Each goal"))]
            case Weighted(criteria):
                inner = [x for each in criteria for x in self.under_title(each.rule)]
                return [Sentence(weighted_sum(rule.body), rule.source), *inner]

    def _cases(self, body: Cases) -> Iterator[Sentence]:
        for options, case in _grouped(body):
            in_force = self._is_in_force(body, options)
            if _reading_of(body) is None:
                title = tr("{} “{}”", as_heading(body.by), _labels(body, options))
            elif in_force:
                title = tr("Reading “{}” (in force)", _labels(body, options))
            else:
                title = tr("Reading “{}”", _labels(body, options))
            for each in self.under_title(case, title):
                yield replace(each, in_force=each.in_force and in_force)

    def _is_in_force(self, body: Cases, options: list[str]) -> bool:
        reading = _reading_of(body)
        return reading is None or self.readings.get(reading.name, reading.default) in options


def weighted_sum(body: Weighted) -> str:
    parts = [
        tr("{} ({})", each.rule.title, in_words(each.weight) if each.weight else tr("100%"))
        for each in body.criteria
    ]
    return tr("It is the weighted sum of {}.", listed(parts))


def _limits(rule: Rule) -> Iterator[str]:
    if rule.floor:
        yield tr("It is at least {}.", in_words(rule.floor))
    if rule.cap:
        yield tr("It is at most {}.", in_words(rule.cap))
    if rule.round_to:
        yield tr("It is rounded to a multiple of {}.", in_words(rule.round_to))
    if rule.opening:
        yield tr("Before its first year it is {}.", in_words(rule.opening))
    if rule.first_year:
        yield tr("Its first year is {}.", in_words(rule.first_year))


def _formula(formula: Formula) -> str:
    words = in_words(formula)
    if formula.type == YES_NO:
        return tr("It holds if {}.", words)
    if formula.constant is not None:
        return tr("It is fixed at {}.", words)
    return tr("It equals {}.", words)


def sole_input(rule: Rule, section: InputSection) -> Input | None:
    """The input of that section, if the rule is nothing but its name."""
    body = rule.body
    if isinstance(body, Formula) and isinstance(body.tree, Reference):
        found = body.tree.target
        if isinstance(found, Input) and found.section is section and len(list(rule.parts())) == 1:
            return found
    return None


def _reading_of(body: Cases) -> Reading | None:
    tree = body.by.tree
    return tree.target if isinstance(tree, Reference) and isinstance(tree.target, Reading) else None


def _grouped(body: Cases) -> list[tuple[list[str], Rule]]:
    """Each rule with its options. It has several if `otherwise` covers them."""
    options: dict[Rule, list[str]] = {}
    for option, rule in body.cases.items():
        options.setdefault(rule, []).append(option)
    return [(names, rule) for rule, names in options.items()]


def _labels(body: Cases, options: list[str]) -> str:
    return joined(" / ", (Shown(option, body.by.type) for option in options))
