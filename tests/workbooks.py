"""A report's workbook in an independent spreadsheet engine."""

from decimal import Decimal
from io import BytesIO

import formualizer
import openpyxl

from planengine import run
from planengine.reports.report import report


class Spreadsheet:
    """A report's workbook, without the values that were stored beside its formulas."""

    def __init__(self, folder, plan, inputs, year, **options):
        self.path = folder / "report.xlsx"
        report(plan, inputs, year, self.path, **options)
        self.book, bare = openpyxl.load_workbook(self.path), BytesIO()
        self.book.save(bare)
        self.engine = formualizer.load_workbook_bytes(bare.getvalue())
        self.awards_tab, self.inputs_tab, self.steps_tab = self.book.sheetnames[:3]

    def rows(self, name, year=None):
        return [
            row[0].row
            for row in self.book[self.inputs_tab].iter_rows()
            if row[4].value == name and (year is None or row[1].value == str(year))
        ]

    def set(self, name, value, year=None, nth=None):
        rows = self.rows(name, year)
        assert rows, name
        for row in rows if nth is None else [rows[nth]]:
            self.engine.set_value(self.inputs_tab, row, 3, value)

    def awards(self):
        """By heading and label: the last figure of each row of the first sheet."""
        self.engine.evaluate_all()
        found, heading = {}, None
        for row in self.book[self.awards_tab].iter_rows(min_row=6):
            if row[3].value is None:
                heading = row[0].value
            else:
                value = self.engine.get_value(self.awards_tab, row[0].row, 4)
                found[heading, row[0].value] = (
                    Decimal(repr(value)) if not isinstance(value, str) else value
                )
        return found

    def amount(self, label):
        return next(value for (_, each), value in self.awards().items() if each == label)


def assert_matches(spreadsheet, plan, inputs, year, **options):
    found, result = spreadsheet.awards(), run(plan, inputs, year, **options)
    assert result.members
    for member in result.members:
        heading = f"{year} · {member.name or member.id}"
        expected = {pay.label: pay.amount for pay in member.components.values()}
        for label, amount in {**expected, "Total remuneration": member.total}.items():
            assert found[heading, label] == ("open" if amount is None else amount), (heading, label)
