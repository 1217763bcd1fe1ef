"""Blank contracts and KPI files in YAML, with a comment on each line."""

from collections.abc import Iterable, Iterator

from planengine import shipped
from planengine.files.safety import printable
from planengine.inputs.labels import role_labels
from planengine.inputs.tables.labels import LABELS
from planengine.language.declarations import InputSection
from planengine.starters.hints import choices, fields_of, hint, unit_of
from planengine.starters.needs import Need, Needs
from planengine.translation import Language, joined, say, tr

_COMMENT_COLUMN = 36
_EACH_MEMBER = tr("Copy this block for each member.")
_FULL_YEAR = tr("amounts for a full year")
_OPTIONAL = tr("optional")
_IF_NEEDED = tr("Where it applies, remove the #.")
_LATER = tr("may stay empty until it is known; the award is open until then")
_PRICES = tr("the file of daily share prices, such as prices.csv")
_SERIES = tr("the file of its daily closes")
_DIVIDENDS = tr("a file, {{ex-date: amount}}, or none")
_EACH_PEER = tr("repeat the entry below for each peer")
_EACH_ITEM = tr("repeat the entry below for each item")


def blank_yaml(needs: Needs, language: Language) -> dict[str, bytes]:
    form = _YamlForm(needs, language)
    files = {}
    for name, lines in (("contracts", form.contracts()), ("kpis", form.kpis())):
        schema = f"{name}.schema.json"
        head = [f"# yaml-language-server: $schema=schemas/{schema}", *form.head()]
        files[f"{name}.yaml"] = "".join(f"{line}\n" for line in [*head, *lines]).encode()
        files[f"schemas/{schema}"] = (shipped.SCHEMAS / schema).read_bytes()
    return files


class _YamlForm:
    def __init__(self, needs: Needs, language: Language) -> None:
        self.needs, self.plan, self.language = needs, needs.plan, language

    def head(self) -> Iterator[str]:
        how = tr(
            "For {0}, award year {1}. Write values like 1_200_000.50, 37.5% and {1}-07-01.",
            self.plan.id,
            self.needs.year,
        )
        yield self._line("", how)
        yield "format: 1"
        if self.language == "de":
            yield "locale: de"

    def contracts(self) -> Iterator[str]:
        yield self._line("members:", _EACH_MEMBER)
        yield f"  - id: {self.plan.roles[0]}"
        yield self._line("    name:", LABELS["name"], _OPTIONAL)
        yield self._line(f"    role: {self.plan.roles[0]}", choices(role_labels(self.plan)))
        yield self._line("    start:", LABELS["start"])
        yield self._line("    end:", LABELS["end"], _OPTIONAL)
        yield self._line("    terms:", _FULL_YEAR)
        yield from self._inputs(self.needs.in_section(InputSection.CONTRACT), " " * 6)
        yield from self._years(InputSection.DECISIONS, " " * 4)
        yield f"    # {say(_IF_NEEDED, self.language)}"
        yield from self._events("    # ")

    def kpis(self) -> Iterator[str]:
        if self.needs.prices:
            yield self._line("prices:", _PRICES)
            if self.needs.dividends:
                yield from self._price_file("  ")
        for key, is_group in (("series", False), ("peers", True)):
            listed = [each for each in self.plan.series.values() if each.type.many == is_group]
            if listed:
                yield f"{key}:"
            for each in listed:
                yield self._line(f"  {each.name}:", each.label, _EACH_PEER if is_group else _SERIES)
                if is_group:
                    yield "    first_peer:"
                    yield from self._price_file(" " * 6)
        yield from self._years(InputSection.KPIS, "")

    def _price_file(self, indent: str) -> Iterator[str]:
        yield f"{indent}file:"
        yield self._line(f"{indent}dividends:", _DIVIDENDS)

    def _events(self, indent: str) -> Iterator[str]:
        year = self.needs.year
        yield f"{indent}changes:"
        yield self._line(f"{indent}  - from: {year}-07-01", LABELS["from"])
        yield from self._inputs(self.needs.in_section(InputSection.CONTRACT)[:1], f"{indent}    ")
        yield f"{indent}unpaid:"
        yield f"{indent}  - {{from: {year}-03-16, to: {year}-05-31}}"
        if any(component.sick_pay for component in self.plan.components.values()):
            yield f"{indent}unfit:"
            yield f"{indent}  - {{from: {year}-09-01, to: {year}-09-30, sick_pay: 0}}"
        yield f"{indent}exit:"
        yield self._line(f"{indent}  date:", LABELS["exit_date"])
        yield self._line(f"{indent}  reason:", choices(self.plan.exit_reasons))
        yield from self._inputs(self.needs.in_section(InputSection.EXIT), f"{indent}  ")

    def _years(self, section: InputSection, indent: str) -> Iterator[str]:
        years = self.needs.years(section)
        if years:
            yield f"{indent}years:"
        for year in years:
            yield self._line(f"{indent}  {year}:", _LATER if year > self.needs.year else "")
            needed = [need for need in self.needs.in_section(section) if year in need.years]
            yield from self._inputs(needed, f"{indent}    ")

    def _inputs(self, needs: Iterable[Need], indent: str) -> Iterator[str]:
        for need in needs:
            many = _EACH_ITEM if need.input.type.many else ""
            yield self._line(f"{indent}{need.input.name}:", *self._about(need), many)
            if many and not need.input.fields:
                yield f"{indent}  -"
            for position, (name, field) in enumerate(fields_of(need).items()):
                yield self._line(
                    f"{indent}  {' ' if position else '-'} {name}:", *self._about(field)
                )

    def _about(self, need: Need) -> tuple[str, str]:
        label, unit = need.input.label, unit_of(need.input, self.plan.currency)
        title = tr("{} ({})", label, unit) if label and unit else label or unit
        return title, hint(need)

    def _line(self, code: str, *comments: str) -> str:
        said = say(joined("; ", comments), self.language)
        comment = printable(" ".join(said.split()))  # a label must not break out of its comment
        if not code:
            return f"# {comment}"
        return f"{code:<{_COMMENT_COLUMN}}  # {comment}" if comment else code
