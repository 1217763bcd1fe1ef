"""CSV text to a sheet, whichever separator it has."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice

from planengine.errors import Place, refuse
from planengine.files.sheets import Sheet, SheetRow
from planengine.files.text import check_value_count
from planengine.translation import tr

_SEPARATORS = ";\t,|"
_DECLARED = re.compile(r'"?sep=([;\t,|])"?[;\t,|]*(?=\n)', re.IGNORECASE)  # as Excel understands
_SAMPLE = 20_000  # characters


def parse_csv(text: str, file: str) -> Sheet:
    declared = _DECLARED.match(text)
    if declared:
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE])
    check_value_count(text.count(separator) + text.count("\n"), file)
    text = re.sub(rf'" +(?=[{separator}\n])', '"', text)
    rows = partial(_rows, text, separator, file)

    def count(most: int) -> int:
        return sum(1 for _ in islice(rows(), most))

    return Sheet(file, "", rows, count, separator)


def _separator(sample: str) -> str:
    """The separator that the lines use most.

    A comma between digits counts only in a line that has no other separator.
    """
    votes = Counter(dict.fromkeys(_SEPARATORS, 0))
    for line in re.sub(r'"[^"]*"', "", sample).split("\n"):
        clear = re.sub(r"(?<=[0-9]),(?=[0-9])", "", line)
        best = max(_SEPARATORS, key=clear.count)
        if best not in clear:
            best = ","
        votes[best] += line.count(best)
    return votes.most_common(1)[0][0]


def _rows(text: str, separator: str, file: str) -> Iterator[SheetRow]:
    lines = (match[0] for match in re.finditer(r".*\n?", text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            if "".join(cells).strip():
                yield SheetRow(line, [cell.strip() for cell in cells])
            line = reader.line_num + 1
    except csv.Error:
        message = tr("a quotation mark in this row is not closed where its cell ends")
        fix = tr('Close it. Inside quotes, write a quotation mark twice: "".')
        raise refuse(message, Place(file, line), fix) from None
