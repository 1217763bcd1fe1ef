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
        _WorkbookForm(book, needs, language).write()
        if with_reported_figures:
            write_reported_sheet(book, language)
    return content.getvalue()


class _WorkbookForm:
    def __init__(self, book: Any, needs: Needs, language: Language) -> None:
        self.book, self.needs, self.language = book, needs, language
        self.plan = needs.plan
        self.words = Vocabulary(needs.plan, has_decisions=True)
        self.choices = {"role": role_labels(self.plan), "exit_reason": self.plan.exit_reasons}
        self.style = cache(self._new_style)

    def _new_style(self, **looks: object) -> Any:
        return self.book.add_format(looks)

    def write(self) -> None:
        plan, role = self.plan, self.plan.roles[0]
        terms = self._input_columns(InputSection.CONTRACT)
        contract = [*self._standard_columns("id name role start end"), *terms]
        self._write_table(texts.MEMBERS, contract, [(role, "", role)])
        self._write_kpis()
        for need in self.needs.all:
            if need.input.type.many:
                self._write_list(need)
        decisions = self._input_columns(InputSection.DECISIONS)
        if decisions:
            rows = [(role, year) for year in self.needs.years(InputSection.DECISIONS)]
            self._write_table(
                texts.DECISIONS, [*self._standard_columns("id year"), *decisions], rows
            )
        changed = [replace(term, hint=say(texts.UNCHANGED, self.language)) for term in terms]
        self._write_table(texts.CHANGES, [*self._standard_columns("id from role"), *changed])
        leaving = self._standard_columns(
            "id exit_date exit_reason notice_given office_ended last_worked"
        )
        self._write_table(texts.EXITS, [*leaving, *self._input_columns(InputSection.EXIT)])
        absences = "id unpaid_from unpaid_to"
        if any(component.sick_pay for component in plan.components.values()):
            absences += " unfit_from unfit_to sick_pay"
        self._write_table(texts.ABSENCES, self._standard_columns(absences))
        self._write_table(
            texts.ADJUSTMENTS, self._standard_columns("id year component adjustment reason")
        )
        if "misconduct" in plan.clawbacks:
            reclaimed = "id year component clawback decided_on paid_on reason"
            self._write_table(texts.CLAWBACKS, self._standard_columns(reclaimed))
        self._write_settings_and_notes()

    def _standard_columns(self, keys: str) -> list[_Blank]:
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

    def _input_columns(self, section: InputSection) -> list[_Blank]:
        return [
            self._blank(need) for need in self.needs.in_section(section) if not need.input.type.many
        ]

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

    def _write_list(self, need: Need) -> None:
        declared = need.input
        fields = [self._blank(each, declared, name) for name, each in fields_of(need).items()]
        member = "" if declared.section is InputSection.KPIS else self.plan.roles[0]
        rows = [(member, year) for year in need.years]
        keys = self._standard_columns("id year" if declared.is_yearly else "id")
        self._write_table(self._title(declared), keys + (fields or [self._blank(need)]), rows)

    def _title(self, declared: Input) -> str:
        taken = {sheet.name.lower() for sheet in self.book.worksheets()} | texts.RESERVED
        wishes = [declared.label, declared.name, tr("List {}", len(taken))]
        titles = (sheet_name(printable(say(wish, self.language))).lstrip("#") for wish in wishes)
        return next(title for title in titles if title and title.lower() not in taken)

    def _write_table(
        self, title: str, blanks: list[_Blank], rows: Sequence[Sequence[str | int]] = ()
    ) -> None:
        sheet = self._sheet(title, [f"{x.label} ({x.unit})" if x.unit else x.label for x in blanks])
        for column, blank in enumerate(blanks):
            sheet.set_column(column, column, 22, self._style_for(blank))
            self._add_drop_down(sheet, blank, 1, column, _PREPARED_ROWS, column)
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values):
                _put(sheet, row, column, value)

    def _write_kpis(self) -> None:
        needs = [
            need for need in self.needs.in_section(InputSection.KPIS) if not need.input.type.many
        ]
        years = sorted({year for need in needs for year in need.years})
        if not years:
            return
        name, unit, member, note = (
            each.label for each in self._standard_columns("kpi unit id note")
        )
        sheet = self._sheet(texts.KPIS, [name, unit, member, *years, note])
        first = 3  # the first year's column
        for column, width in enumerate([42, 16, 12, *[18] * len(years), 60]):
            sheet.set_column(column, column, width)
        for row, need in enumerate(needs, 1):
            blank = self._blank(need)
            _put(sheet, row, 0, blank.label)
            _put(sheet, row, 1, blank.unit)
            _put(sheet, row, first + len(years), blank.hint)
            for column, year in enumerate(years, first):
                shade = "#FFF9E5" if year in need.years else "#D9D9D9"
                style = self._style_for(blank, bg_color=shade, border=1, border_color="#BFBFBF")
                sheet.write_blank(row, column, None, style)
            self._add_drop_down(sheet, blank, row, first, row, first + len(years) - 1)

    def _write_settings_and_notes(self) -> None:
        sheet = self._sheet(texts.SETTINGS, [say(each, self.language) for each in texts.SETTING])
        sheet.set_column(0, 1, 22)
        sheet.set_column(2, 2, 90)
        locale = "de" if self.language == "de" else ""
        rows = [["locale", locale, say(texts.LOCALE, self.language)]]
        if self.plan.series:
            rows.append(["series", "", say(texts.SERIES, self.language)])
        elif self.needs.prices:
            rows.append(["prices", "", say(texts.PRICES, self.language)])
            if self.needs.dividends:
                rows.append(["prices.dividends", "", say(texts.DIVIDENDS, self.language)])
        for row, values in enumerate(rows, 1):
            sheet.write_row(row, 0, values)
        self._add_drop_down(sheet, _Blank("locale", options=("de", "en")), 1, 1, 1, 1)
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

    def _add_drop_down(self, sheet: Any, blank: _Blank, *cells: int) -> None:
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
