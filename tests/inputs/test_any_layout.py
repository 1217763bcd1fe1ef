"""The same figures, in any layout and with their unit anywhere: the clean result, or a refusal."""

import os
import random
from decimal import Decimal

import pytest

from inputs.saving import company, values
from inputs.sheets import MEMBER, load, workbook
from planengine import InputError

FIRST, LAST = map(int, os.environ.get("GENERATED_SEEDS", "0:20").split(":"))
TABLES_PER_SEED = 20
SPELLINGS = {
    1: "€|EUR|Euro|€ p.a.",
    1000: "T€|TEUR|Tsd. €|Tausend Euro|kEUR|€k|EUR '000|thousands of euros|T EUR|TEuro|10³ €|T?",
    10**6: "Mio. €|Mio. EUR|€m|EUR million|Millionen Euro|MEUR|€ Mio.|EUR mn|Mill. Euro|10^6 EUR",
}
SENTENCES = ["in {}", "({})", "Alle Beträge in {}", "Muster AG 2025 [{}]", "Amounts in {}", "{}"]
HARMLESS = ["Muster AG", "Vertraulich", "Stand 15.03.2026", "Quelle: Konzernabschluss", "Anlage B"]
PLACES = [
    "title",
    "footer",
    "corner",
    "sheet",
    "cell",
    "format",
    "heading",
    "above",
    "below",
    "unit_cells",
    "subheading",
]


class Table:
    """Amounts by name, for several owners: members or years."""

    def __init__(self, rng, is_members):
        self.rng, self.is_members = rng, is_members
        self.names = ["salary", "bonus"] if is_members else ["ebit", "ebit_target"]
        self.owners = (["ceo", "cfo", "coo"] if is_members else [2023, 2024, 2025])[
            rng.randrange(3) :
        ]
        self.amounts = {
            owner: {name: rng.randrange(20, 900) * 10_000 for name in self.names}
            for owner in self.owners
        }
        self.is_workbook, self.is_across = rng.random() < 0.4, rng.random() < 0.5
        self.place = rng.choice(
            [x for x in PLACES if self.is_workbook or x not in ("sheet", "format")]
        )
        is_by_name = self.place in ("cell", "format", "heading", "unit_cells")
        scale = rng.choice(list(SPELLINGS))
        self.scales = {x: rng.choice(list(SPELLINGS)) if is_by_name else scale for x in self.names}
        self.units = {x: rng.choice(SPELLINGS[self.scales[x]].split("|")) for x in self.names}
        self.unit = self.units[self.names[0]]

    def cell(self, owner, name):
        figure = Decimal(self.amounts[owner][name]) / self.scales[name]
        if self.place == "format":
            return float(figure), f'#,##0.00 "{self.units[name]}"'
        if self.is_workbook and self.place != "cell":
            return float(figure), "General"
        text = f"{figure:f}".replace(".", ",")
        return f"{text} {self.units[name]}" if self.place == "cell" else text

    def heading(self, name):
        forms = ["{} ({})", "{} in {}", "{} [{}]", "{}, {}"] if self.place == "heading" else ["{}"]
        return self.rng.choice(forms).format(name, self.units[name])

    def year(self, year):
        return self.rng.choice(["{}", "GJ {}", "31.12.{}", "Ist {}", "FY{}"]).format(year)

    def grid(self):
        """One row for each owner, with the units in a row of their own; or all that turned."""
        keys = (
            ["id", "role", "start"]
            if self.is_members
            else ["Kennzahl" if self.is_across else "Jahr"]
        )
        if self.place == "corner":
            keys[0] += f" ({self.unit})"
        rows = [[*keys, *map(self.heading, self.names)]]
        if self.place == "unit_cells":
            rows.append(["Einheit", *[""] * (len(keys) - 1), *self.units.values()])
        for owner in self.owners:
            labels = [owner, "member", "01.01.2020"] if self.is_members else [self.year(owner)]
            rows.append([*labels, *(self.cell(owner, name) for name in self.names)])
        if self.is_across:
            return [list(row) for row in zip(*rows, strict=True)], 1
        return rows, len(keys)

    def rows(self):
        rng, (rows, labels) = self.rng, self.grid()
        sentence = rng.choice(SENTENCES).format(self.unit)
        over = [""] * labels + [self.unit] * (len(rows[0]) - labels)
        if rng.random() < 0.3:  # as a merged cell comes out of a CSV file
            over[labels + 1 :] = []
        if rng.random() < 0.3:
            rows = [[*rows[0], "Bemerkung"], *([*row, rng.choice(HARMLESS)] for row in rows[1:])]
        extra = {"title": (0, [sentence]), "subheading": (1, [sentence]), "above": (0, over)}
        extra |= {"below": (1, over), "footer": (len(rows), [sentence])}
        if self.place in extra:
            rows.insert(*extra[self.place])
        before, after = ([[x] for x in rng.sample(HARMLESS, rng.randrange(3))] for _ in range(2))
        return [*before, *rows, *after]

    def save(self, folder):
        if not self.is_workbook:
            return "\n".join(";".join(row) for row in self.rows())
        name = f"Daten {self.unit}".replace("?", "¤") if self.place == "sheet" else "Daten"
        return workbook(folder, {name: self.rows()})

    def read(self, folder, file):
        if not self.is_members:
            return company(load(folder, MEMBER, file))
        return {each.id: values(each.terms[0].facts) for each in load(folder, file).members}


@pytest.mark.parametrize("seed", range(FIRST, LAST))
def test_the_clean_result_or_a_refusal_that_names_a_place(seed, tmp_path):
    rng, opened = random.Random(seed), 0
    for _ in range(TABLES_PER_SEED):
        table = Table(rng, is_members=rng.random() < 0.5)
        file = table.save(tmp_path)
        try:
            found = table.read(tmp_path, file)
        except InputError as error:
            assert all(problem.place.cell for problem in error.problems), (file, str(error))
        else:
            assert found == table.amounts, (table.place, file)
            opened += 1
    assert opened >= TABLES_PER_SEED // 4  # refusing everything is no way to pass
