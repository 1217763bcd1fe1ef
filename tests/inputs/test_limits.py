import zipfile

import pytest

from inputs.saving import RATIONAL, save_workbook
from planengine import load_inputs, load_plan
from planengine.inputs import limits
from support import HEAD, plan_of, refusal

SHEET = "xl/worksheets/sheet1.xml"
MEMBERS = {
    "csv": ("id,role,start\n", "m{0},chair,2020-01-01\n", ""),
    "yaml": ("members:\n", "- {{id: m{0}, role: chair, start: 2020-01-01}}\n", ""),
    "json": (
        '{"members": [',
        '{{"id": "m{0}", "role": "chair", "start": "2020-01-01"}},',
        "]}",
    ),
}


def members_file(folder, form, count):
    head, line, tail = MEMBERS[form]
    path = folder / f"contracts.{form}"
    path.write_text(head + "".join(map(line.format, range(count))).rstrip(",") + tail)
    return path


def with_part(folder, name, chunks):
    """A sound workbook, with one part replaced."""
    sound, path = save_workbook(folder / "sound.xlsx", {"S": [["x"]]}), folder / "big.xlsx"
    with zipfile.ZipFile(sound) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for other in set(old.namelist()) - {name}:
            new.writestr(other, old.read(other))
        with new.open(name, "w") as part:
            part.writelines(chunks)
    return path


def aliases(levels):
    lines = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, levels)]
    return "a0: &a0 [1]\n" + "".join(lines)


@pytest.mark.parametrize("form", MEMBERS)
def test_too_many_members(form, tmp_path):
    path = members_file(tmp_path, form, 100_001)
    assert "limit of 100,000 members" in refusal(load_inputs, RATIONAL, path)


@pytest.mark.parametrize("form", MEMBERS)
def test_the_limit_itself_is_allowed(form, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_MEMBERS", 5)
    assert len(load_inputs(RATIONAL, members_file(tmp_path, form, 5)).members) == 5


def test_too_many_members_in_a_workbook(tmp_path):
    header = "".join(f'<c t="str"><v>{name}</v></c>' for name in ("id", "role", "start"))
    rows = f"<row>{header}</row>" + "<row><c><v>1</v></c></row>" * 100_001
    path = with_part(tmp_path, SHEET, [f"<worksheet>{rows}</worksheet>".encode()])
    assert "sheet S: more than the limit of 100,000 members" in refusal(load_inputs, RATIONAL, path)


def test_a_workbook_that_unpacks_too_far(tmp_path):
    path = with_part(tmp_path, SHEET, [bytes(1_000_000)] * 201)
    assert "limit of 200 MB" in refusal(load_inputs, RATIONAL, path)


def test_a_workbook_with_entities(tmp_path):
    path = with_part(tmp_path, SHEET, [b'<!DOCTYPE w [<!ENTITY a "aa">]><w>&a;</w>'])
    assert "damaged" in refusal(load_inputs, RATIONAL, path)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("big.csv", lambda: "x" * 50_000_001, "limit of 50 MB"),
        ("wide.csv", lambda: "a,b\n" + "," * 5_000_000, "limit of 5,000,000 cells or values"),
        ("long.yaml", lambda: "[" + "1, " * 5_000_001 + "]", "limit of 5,000,000 cells or values"),
        ("aliases.yaml", lambda: aliases(30), "aliases repeat more than the limit of 1,000,000"),
    ],
)
def test_an_input_file(name, text, words, tmp_path):
    (tmp_path / name).write_text(text())
    assert words in refusal(load_inputs, RATIONAL, tmp_path / name)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (lambda: "#" * 1_000_000, "limit of 1 MB"),
        (lambda: "values: " + "[" * 51 + "]" * 51, "limit of 50 levels"),
        (lambda: aliases(30), "limit of 10,000 values, aliases expanded"),
    ],
)
def test_a_plan(body, words, tmp_path):
    (tmp_path / "plan.yaml").write_text(HEAD + body())
    assert words in refusal(load_plan, tmp_path / "plan.yaml")


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("1 + " * 500 + "1", "limit of 2,000 characters"),
        ("(" * 51 + "1" + ")" * 51, "limit of 50 levels"),
        ("9" * 31, "digits"),
        ("9 ^ 1001", "too large"),
        ("__import__('os')", "__import__"),
    ],
    ids=["length", "depth", "digits", "exponent", "code"],
)
def test_a_formula(formula, words):
    body = f'values: {{x: "{formula}"}}\ncomponents: {{pay: {{kind: salary, amount: x * 1 EUR}}}}'
    assert words in refusal(plan_of, body)
