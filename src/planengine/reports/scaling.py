"""Shows a report's pay in whole units or in thousands. Each amount is rounded on its own."""

from dataclasses import replace

from planengine.company.model import AmountsIn
from planengine.document import words
from planengine.document.charts import BarChart
from planengine.document.model import Block, Cell, Charts, KeyFigures, Row, Section, Table
from planengine.document.words import InThousands, Pay, Whole
from planengine.translation import cited, joined


def scaled(section: Section, amounts_in: AmountsIn, currency: str) -> Section:
    """Only `Pay` is scaled: a criterion's figures and a share price keep their own size."""
    if amounts_in == "cents":
        return section
    scale = InThousands if amounts_in == "thousands" else Whole
    unit = words.in_thousands(currency) if amounts_in == "thousands" else ""

    def text(content: str) -> str:
        if isinstance(content, Pay):
            return scale(content.value, content.type)
        return content

    def cell(each: Cell) -> Cell:
        return replace(each, content=text(each.content))

    def block(each: Block) -> Block:
        match each:
            case Table() if _shows_pay(each):
                rows = [Row([*map(cell, row.full_cells)], row.tone) for row in each.rows]
                first, *others = each.columns
                first = replace(first, heading=joined(", ", [first.heading, unit]))
                return replace(each, columns=[first, *others], rows=rows)
            case KeyFigures(figures):
                noted = (
                    replace(x, note=cited(x.note, unit)) if isinstance(x.content, Pay) else x
                    for x in figures
                )
                return KeyFigures([*map(cell, noted)])
            case Charts([BarChart() as chart]):
                bars = [replace(bar, figure=text(bar.figure)) for bar in chart.bars]
                return Charts([replace(chart, title=cited(chart.title, unit), bars=bars)])
        return each

    return replace(section, blocks=[*map(block, section.blocks)])


def _shows_pay(table: Table) -> bool:
    return any(isinstance(cell.content, Pay) for row in table.rows for cell in row.full_cells)
