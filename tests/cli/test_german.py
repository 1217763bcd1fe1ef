"""--lang de, through the commands."""

import csv
import html
import re

import pytest

from support import PLANS, cli

ENGLISH = re.compile(
    r"(?<![\w.„_-])(the|and|of|is|are|not|with|for|from|by|to|on|or|this|that|until|yes|no|none"
    r"|open|year|years|total|default|chair|member|true|false)(?![\w“_:-]|\.\w)",
    re.IGNORECASE,
)
ENGLISH_FIGURE = re.compile(r"\d,\d{3}\.\d\d\b|\b\d{4}-\d\d-\d\d\b|\d%")
CALLS = [
    "run --example",
    "explain --example",
    "explain --example --payments",
    "explain --example --date 2025-06-30",
    "payments --example",
    "ledger --example",
    "exit --example",
    "exit --example --date 2025-06-30",
    "describe",
    "validate --example --all",
    "simulate --example --draws 50",
]


def assert_german(text):
    lines = text.splitlines()
    assert len(lines) > 3
    assert [line for line in lines if ENGLISH.search(line) or ENGLISH_FIGURE.search(line)] == []


def words_of(page):
    text = re.sub(r"(?s)<style>.*?</style>|<[^>]+>", "\n", page.read_text(encoding="utf-8"))
    return html.unescape(text)


@pytest.mark.parametrize("plan_id", PLANS)
@pytest.mark.parametrize("call", CALLS)
def test_no_english_is_left_and_it_fits_80_columns(call, plan_id, tmp_path):
    command, *options = call.split()
    outcome = cli(command, plan_id, *options, "--lang", "de", "--out", tmp_path / "page.html")
    assert outcome.status in (0, 1)
    assert_german(outcome.out + outcome.err.replace(str(tmp_path), ""))
    assert_german(words_of(tmp_path / "page.html"))
    assert max(map(len, outcome.out.splitlines())) <= 80


@pytest.mark.parametrize("plan_id", PLANS)
def test_the_report_is_german(plan_id, tmp_path):
    page = tmp_path / "bericht.html"
    assert cli("report", plan_id, "--example", "--lang", "de", "--out", page).status == 0
    assert_german(words_of(page))


@pytest.mark.parametrize(("company", "year"), [("example", 2025), ("volkswagen", 2023)])
def test_a_companys_report_and_annex_are_german(company, year, tmp_path):
    files = tmp_path / "bericht.html", tmp_path / "anlage.html"
    options = "--lang", "de", "--out", files[0], "--annex", files[1]
    assert cli("report", company, "--year", year, *options).status == 0
    for page in files:
        assert_german(words_of(page))


def test_a_comparison_is_german():
    args = "diff", "rational-2021", "rational-2024", "--example", "--lang", "de"
    assert_german(cli(*args, "--draws", 50).out)
    as_written = cli(*args, "--all", "--format", "markdown").out
    assert "Dienstwagen und Unfallversicherung" in as_written
    assert "company car" not in as_written


def test_the_scan_would_notice_english():
    with pytest.raises(AssertionError):
        assert_german(cli("run", "rational-2024", "--example").out)


def test_figures_and_dates_take_the_german_form():
    out = cli("exit", "rational-2024", "--example", "--date", "2025-12-31", "--lang", "de").out
    assert "Ausscheiden am 31.12.2025" in out
    out = cli("run", "rational-2024", "--example", "--member", "ceo", "--lang", "de").out
    assert re.search(r"STI +170\u00a0% +340\.000,00 ", out)


def test_a_condition_with_its_values_still_names_what_they_are():
    out = cli(
        "explain", "max-automation", "lti", "--example", "--member", "ceo", "--lang", "de"
    ).out
    assert "„Grund des Ausscheidens“ (Zeitablauf) ist" in " ".join(out.split())


def test_the_environment_sets_the_language_and_the_flag_wins(monkeypatch):
    monkeypatch.setenv("PLANENGINE_LANG", "de")
    assert "Die mitgelieferten Pläne" in cli("plans").out
    assert "The shipped plans" in cli("plans", "--lang", "en").out
    assert "Das Geschäftsjahr." in cli("run", "--help").out
    monkeypatch.setenv("PLANENGINE_LANG", "fr")
    assert cli("plans").status == 2


def figures(data):
    """All but the texts for people."""
    texts = {"label", "name", "title", "meaning", "text", "message", "fix", "verdict", "notice"}
    if isinstance(data, dict) and data.get("name") == "name":  # a member's, as it was read
        return None
    if isinstance(data, dict):
        return {key: figures(value) for key, value in data.items() if key not in texts}
    return [figures(each) for each in data] if isinstance(data, list) else data


@pytest.mark.parametrize("command", ["run", "validate", "inputs"])
def test_json_keeps_its_keys_ids_and_figures(command):
    args = command, "manz-2021", "--example", "--format", "json"
    english, german = cli(*args).json, cli(*args, "--lang", "de").json
    assert english != german
    assert figures(english) == figures(german)


def test_csv_keeps_its_headings_and_figures():
    args = "run", "rational-2024", "--example", "--format", "csv", "--lang", "de"
    rows = list(csv.reader(cli(*args).out.splitlines()))
    assert rows[0][:4] == ["member", "year", "component", "amount"]
    assert ["ceo", "2025", "sti", "340000.00", "final", "170%"] in [row[:6] for row in rows]


@pytest.mark.parametrize(
    ("args", "words"),
    [
        ("run rational-2024", "die Verträge fehlen"),
        ("run rational-2024 --example --set rocee=1%", "Meinten Sie „roce“?"),
        ("run rational-2024 --example --yaer 2025", "die Option --yaer ist hier unbekannt"),
        ("run rational-2024 --example --year zwei", "--year fehlt oder hat einen unpassenden Wert"),
        ("run rational-2024 --format excel", "table, json, csv, markdown"),
        (
            "exit rational-2024 --example --date 31.06.2026",
            "--date: das Datum: „31.06.2026“ ist kein",
        ),
        ("run", "es ist kein Plan genannt"),
        ("rnu", "Meinten Sie „run“?"),
    ],
)
def test_errors_are_german(args, words):
    outcome = cli(*args.split(), "--lang=de")
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err
