"""A blank workbook for contracts and KPIs, with labels, units and drop-downs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from planengine.files.safety import printable
from planengine.inputs.labels import role_labels
from planengine.inputs.tables.headings import InputColumn, Vocabulary, sheet_name
from planengine.inputs.tables.labels import LABELS, heading_of
from planengine.language.declarations import Input, InputSection
from planengine.language.types import Kind
from planengine.starters import sheet_texts as texts
from planengine.starters.hints import choices, fields_of, hint, options_of, unit_of
from planengine.starters.needs import Need, Needs
from planengine.starters.reported_sheet import HEADING_STYLE, write_reported_sheet
from planengine.translation import Language, say, tr

_PREPARED_ROWS = 200
_LONGEST_PROMPT = 255  # Excel's limit, for a drop-down's options too
_FORMATS = {Kind.MONEY: "#,##0.00##", Kind.PRICE: "0.00##", Kind.COUNT: "#,##0"}
_FORMATS |= {Kind.PERCENT: "0.0###%", Kind.DATE: "yyyy-mm-dd", Kind.TEXT: "@"}
_DATES = "start end from exit_date notice_given office_ended last_worked decided_on paid_on"
_DATES += " unpaid_from unpaid_to unfit_from unfit_to"
_KINDS = dict.fromkeys(_DATES.split(), Kind.DATE) | {"id": Kind.TEXT, "name": Kind.TEXT}
_KINDS |= dict.fromkeys(["sick_pay", "adjustment", "clawback"], Kind.MONEY)


@dataclass(frozen=True)
class _Blank:
    """A column to fill in, or on the KPI sheet a row."""

    label: str
    kind: Kind | None = None
    unit: str = ""
    options: Sequence[str] = ()
    hint: str = ""


def blank_workbook(
    needs: Needs, language: Language, *, with_reported_figures: bool = False
) -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        _Form(book, needs, language).write()
        if with_reported_figures:
            write_reported_sheet(book, language)
    return content.getvalue()


class _Form:
    def __init__(self, book: Any, needs: Needs, language: Language) -> None:
        self.book, self.needs, self.plan, self.language = book, needs, needs.plan, language
        self.words = Vocabulary(needs.plan, has_decisions=True)
        self.choices = {"role": role_labels(self.plan), "exit_reason": self.plan.exit_reasons}
        self.style = cache(lambda **looks: book.add_format(looks))

    def write(self) -> None:
        plan, role = self.plan, self.plan.roles[0]
        terms = self._singles(InputSection.CONTRACT)
        contract = [*self._usual("id name role start end"), *terms]
        self._table(texts.MEMBERS, contract, [(role, "", role)])
        self._kpis()
        for need in self.needs.all:
            if need.input.type.many:
                self._list(need)
        if decisions := self._singles(InputSection.DECISIONS):
            rows = [(role, year) for year in self.needs.years(InputSection.DECISIONS)]
            self._table(texts.DECISIONS, [*self._usual("id year"), *decisions], rows)
        changed = [replace(term, hint=say(texts.UNCHANGED, self.language)) for term in terms]
        self._table(texts.CHANGES, [*self._usual("id from role"), *changed])
        leaving = self._usual("id exit_date exit_reason notice_given office_ended last_worked")
        self._table(texts.EXITS, [*leaving, *self._singles(InputSection.EXIT)])
        absences = "id unpaid_from unpaid_to"
        if any(component.sick_pay for component in plan.components.values()):
            absences += " unfit_from unfit_to sick_pay"
        self._table(texts.ABSENCES, self._usual(absences))
        self._table(texts.ADJUSTMENTS, self._usual("id year component adjustment reason"))
        if "misconduct" in plan.clawbacks:
            reclaimed = "id year component clawback decided_on paid_on reason"
            self._table(texts.CLAWBACKS, self._usual(reclaimed))
        self._settings_and_notes()

    def _usual(self, keys: str) -> list[_Blank]:
        options = {**self.choices, "component": self.plan.components}
        return [
            _Blank(
                self._heading(LABELS[key], key, InputColumn(key), self.words),
                _KINDS.get(key),
                self.plan.currency if _KINDS.get(key) is Kind.MONEY else "",
                list(options.get(key, ())),
                self._hint_at_choices(key),
            )
            for key in keys.split()
        ]

    def _hint_at_choices(self, key: str) -> str:
        said = say(choices(self.choices.get(key, {})), self.language)
        return said if len(said) <= _LONGEST_PROMPT else say(texts.SEE_NOTES, self.language)

    def _singles(self, section: InputSection) -> list[_Blank]:
        return [self._blank(need) for need in self.needs.of(section) if not need.input.type.many]

    def _blank(self, need: Need, record: Input | None = None, field: str = "") -> _Blank:
        declared, language = need.input, self.language
        words = Vocabulary(self.plan, about=record) if record else self.words
        meant = InputColumn("", record or declared, field)
        return _Blank(
            self._heading(heading_of(declared), declared.name, meant, words),
            declared.type.kind,
            say(unit_of(declared, self.plan.currency), language),
            [say(option, language) for option in options_of(declared)],
            say(hint(need), language),
        )

    def _heading(self, label: str, name: str, meant: InputColumn, words: Vocabulary) -> str:
        """The label, if it will be read back as what is meant."""
        said = printable(say(label, self.language))
        return said if len(said) < 200 and words.column(said) == meant else name

    def _list(self, need: Need) -> None:
        declared = need.input
        fields = [self._blank(each, declared, name) for name, each in fields_of(need).items()]
        is_own, role = declared.section is not InputSection.KPIS, self.plan.roles[0]
        rows = [(role * is_own, year) for year in need.years]
        keys = self._usual("id year" if declared.is_yearly else "id")
        self._table(self._title(declared), keys + (fields or [self._blank(need)]), rows)

    def _title(self, declared: Input) -> str:
        taken = {sheet.name.lower() for sheet in self.book.worksheets()} | texts.RESERVED
        wishes = [declared.label, declared.name, tr("List {}", len(taken))]
        titles = (sheet_name(printable(say(wish, self.language))).lstrip("#") for wish in wishes)
        return next(title for title in titles if title and title.lower() not in taken)

    def _table(
        self, title: str, blanks: list[_Blank], rows: Sequence[Sequence[str | int]] = ()
    ) -> None:
        sheet = self._sheet(title, [f"{x.label} ({x.unit})" if x.unit else x.label for x in blanks])
        for column, blank in enumerate(blanks):
            sheet.set_column(column, column, 22, self._style_for(blank))
            self._guide(sheet, blank, 1, column, _PREPARED_ROWS, column)
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values):
                _put(sheet, row, column, value)

    def _kpis(self) -> None:
        needs = [need for need in self.needs.of(InputSection.KPIS) if not need.input.type.many]
        if not (years := sorted({year for need in needs for year in need.years})):
            return
        name, unit, member, note = (each.label for each in self._usual("kpi unit id note"))
        sheet, first = self._sheet(texts.KPIS, [name, unit, member, *years, note]), 3
        for column, width in enumerate([42, 16, 12, *[18] * len(years), 60]):
            sheet.set_column(column, column, width)
        for row, need in enumerate(needs, 1):
            blank = self._blank(need)
            for column, text in (
                (0, blank.label),
                (1, blank.unit),
                (first + len(years), blank.hint),
            ):
                _put(sheet, row, column, text)
            for column, year in enumerate(years, first):
                shade = "#FFF9E5" if year in need.years else "#D9D9D9"
                style = self._style_for(blank, bg_color=shade, border=1, border_color="#BFBFBF")
                sheet.write_blank(row, column, None, style)
            self._guide(sheet, blank, row, first, row, first + len(years) - 1)

    def _settings_and_notes(self) -> None:
        sheet = self._sheet(texts.SETTINGS, [say(each, self.language) for each in texts.SETTING])
        sheet.set_column(0, 1, 22)
        sheet.set_column(2, 2, 90)
        rows = [["locale", "de" * (self.language == "de"), say(texts.LOCALE, self.language)]]
        if self.plan.series:
            rows.append(["series", "", say(texts.SERIES, self.language)])
        elif self.needs.prices:
            rows.append(["prices", "", say(texts.PRICES, self.language)])
            if self.needs.dividends:
                rows.append(["prices.dividends", "", say(texts.DIVIDENDS, self.language)])
        for row, values in enumerate(rows, 1):
            sheet.write_row(row, 0, values)
        self._guide(sheet, _Blank("locale", options=("de", "en")), 1, 1, 1, 1)
        notes = self._sheet(texts.NOTES, [f"{self.plan.id}, {self.needs.year}"])
        notes.set_column(0, 0, 110, self.style(text_wrap=True))
        legend = [tr("{}: {}", LABELS[key], choices(each)) for key, each in self.choices.items()]
        for row, note in enumerate([*texts.HOW_TO, *legend], 1):
            _put(notes, row, 0, say(note, self.language))

    def _sheet(self, title: str, headings: Sequence[str | int]) -> Any:
        sheet = self.book.add_worksheet(say(title, self.language))
        sheet.set_row(0, 48)
        sheet.freeze_panes(1, 1)
        for column, heading in enumerate(headings):
            _put(sheet, 0, column, heading, self.style(**HEADING_STYLE, valign="vcenter"))
        return sheet

    def _style_for(self, blank: _Blank, **looks: object) -> Any:
        code = _FORMATS.get(blank.kind, "General") if blank.kind else "General"
        is_german_date = blank.kind is Kind.DATE and self.language == "de"
        return self.style(num_format="dd.mm.yyyy" if is_german_date else code, **looks)

    def _guide(self, sheet: Any, blank: _Blank, *cells: int) -> None:
        """A drop-down, and the hint that shows while a cell is selected."""
        rule: dict[str, object] = {"validate": "any"}
        listed = ",".join(blank.options)
        if listed and len(listed) <= _LONGEST_PROMPT and listed.count(",") < len(blank.options):
            # Only a warning, as a label will do in place of the id.
            rule = {"validate": "list", "source": list(blank.options), "error_type": "warning"}
        if blank.hint:
            rule["input_message"] = printable(blank.hint)[:_LONGEST_PROMPT]
        if len(rule) > 1:
            sheet.data_validation(*cells, rule)


def _put(sheet: Any, row: int, column: int, value: str | int, style: Any = None) -> None:
    """Text is written as text, even if it starts with =."""
    if isinstance(value, int):
        sheet.write_number(row, column, value, style)
    elif value:
        sheet.write_string(row, column, printable(value), style)
