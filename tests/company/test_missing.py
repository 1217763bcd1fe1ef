"""What § 162 asks for is given, or listed as missing. The made-up company lacks nothing."""

import re
import shutil

import pytest

from planengine import load_company, report_company, shipped
from support import cli, refusal


@pytest.fixture
def edited(tmp_path):
    def edit(name, pattern, new=""):
        folder = shutil.copytree(shipped.companies()["example"].parent, tmp_path / "copy")
        text, count = re.subn(pattern, new, (folder / name).read_text(encoding="utf-8"), count=1)
        assert count
        (folder / name).write_text(text, encoding="utf-8")
        return folder

    return edit


def missing(folder):
    return [(x.id, *x.members) for x in report_company(load_company(folder), 2025).missing]


def test_the_made_up_company_lacks_nothing_and_has_the_figures_worked_by_hand():
    outcome = cli("report", "example", "--year", 2025, "--strict", "--format", "json")
    assert (outcome.status, outcome.err, outcome.json["missing"]) == (0, "", [])
    totals = {
        name: {x["id"]: x["total"] for x in outcome.json[name]} for name in ("management", "former")
    }
    # 600,000 + 26,800; 250,000 × 124%; 300,000 × 125%; 390,000 × 108%.
    assert totals["management"]["ceo"] == "1733000.00"
    # 175,000 + 6,000; a third of 262,500 and of 525,000; 980,000 × 15 / 12.
    assert totals["former"]["old_ceo"] == "1668500.00"
    # 120,000; the better of 24,000 and 18,000; four days.
    assert outcome.json["supervisory"][0]["total"] == "150000.00"


@pytest.mark.parametrize(
    "topic",
    [
        "vote",
        "deviations",
        "clawback",
        "share_changes",
        "third_parties",
        "early_end",
        "pensions",
        "leavers",
        "audit",
    ],
)
def test_a_text_that_is_left_out_is_missing(edited, topic):
    assert missing(edited("company.yaml", rf"    {topic}:.*\n(      .*\n)*")) == [(topic,)]


@pytest.mark.parametrize(
    ("name", "pattern", "new", "expected"),
    [
        ("company.yaml", "deviations: none", "deviations: TODO", [("deviations",)]),
        ("company.yaml", r"pensions:\n(      .*\n)*", "pensions: none\n", [("pensions",)]),
        (
            "company.yaml",
            "clawback: none",
            "clawback: none\n    group_pay: keine",
            [("group_pay",)],
        ),
        ("company.yaml", "comparison: .*", "", [("earnings",), ("employees",)]),
        ("comparison.yaml", "2021: 61_200, ", "", [("employees",)]),
        ("reported.yaml", ", present_value: 560_000", "", [("present_value", "ceo")]),
        ("reported.yaml", "    2021: {total: 760_000}\n", "", [("earlier_totals", "ceo")]),
        ("reported.yaml", "      shares_held: .*\n", "", [("shares_held", "cfo")]),
        ("reported.yaml", "      salary: .*\n", "", [("group_pay",)]),
        (
            "reported.yaml",
            "    2025: {pension_payments: 104_000}\n",
            "",
            [("amount", "retired"), ("earlier_totals", "retired")],
        ),
        (
            "reported.yaml",
            "    2024: {pension_payments: 102_000}\n",
            "",
            [("earlier_totals", "retired")] * 2,
        ),
        (
            "reported.yaml",
            "fringe: 26_800",
            "fringe: 26_800, long_term: {amount: 9, award_year: 2023}",
            [("doubt",)],
        ),
        ("reported.yaml", "fringe: 26_800", "fringe: 26_800, service_cost: 120_000", [("doubt",)]),
        (
            "reported.yaml",
            "fringe: 26_800",
            "fringe: 26_800, short_term: {amount: -9, label: Reclaimed}",
            [("clawback",)],
        ),
        ("contracts.yaml", "    name: .*\n", "", [("names", "ceo")]),
        ("system-2021.yaml", "      due: last_day.*\n", "", [("amount", "old_ceo")]),
        ("system-2025.yaml", r"  strategy:\n(    .*\n)*", "", [("long_term",)]),
        ("reported.yaml", "fringe: 26_800", "fringe: 2_000_000", [("maximum",)]),
    ],
)
def test_each_gap_is_found_and_no_other(edited, name, pattern, new, expected):
    assert missing(edited(name, pattern, new)) == expected


def test_last_years_texts_are_not_taken_over(edited):
    assert ("vote",) in missing(edited("company.yaml", "  2025:", "  2024:"))


def test_the_vote_cannot_be_none(edited):
    folder = edited("company.yaml", r"vote:\n(      .*\n)*", "vote: none\n")
    assert "cannot be answered with 'none'" in refusal(load_company, folder)


def test_a_text_is_not_cut_off_at_a_number_sign(edited):
    folder = edited("company.yaml", "deviations: none", "deviations: See item #6 of the agenda.")
    assert "Put the whole text in quotes" in refusal(load_company, folder)


def test_strict_fails_and_says_where_to_add_it(edited, tmp_path):
    folder = edited("company.yaml", "    deviations: none\n")
    args = "report", folder, "--year", 2025, "--out", tmp_path / "report.html"
    assert (cli(*args).status, cli(*args, "--strict").status) == (0, 1)
    assert "In company.yaml: texts, 2025, 'deviations'." in cli(*args).err
    assert "A draft: 1 disclosure" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_report_for_one_member_is_never_complete():
    assert cli("report", "example", "--year", 2025, "--member", "cfo", "--strict").status == 1
