"""What the report's tables take from the life of a tranche."""

import re

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    adjusted,
    case_of,
    cash,
    figures,
    leaves,
    long_term,
    parts,
    plan_with,
    shares,
)
from planengine import report

ONCE = {"granted_if": "year = 2020", "form": "virtual_shares", "label": "Plan"}


@pytest.fixture
def section(tmp_path):
    """The words and figures under one heading of the page."""

    def text_of(case, year, heading):
        report(*case, year, tmp_path / "report.html")
        sections = (tmp_path / "report.html").read_text(encoding="utf-8").split("<h2")[1:]
        (found,) = (each for each in sections if heading in each.partition("</h2>")[0])
        return " ".join(re.sub("<[^>]*>", " ", found).split())

    return text_of


@pytest.mark.parametrize(("year", "is_listed"), [(2024, True), (2025, False)])
def test_a_tranche_runs_until_its_last_instalment(section, year, is_listed):
    case = case_of(plan_with(shares(due=parts("year + 3", "year + 4"), **ONCE)))
    assert ("Plan 2020" in section(case, year, "Shares")) == is_listed


@pytest.mark.parametrize(("years", "is_listed"), [({}, False), (adjusted(5_000), True)])
def test_what_is_not_granted_is_a_tranche_only_if_it_is_adjusted(section, years, is_listed):
    case = case_of(plan_with(shares(**ONCE | {"granted_if": "year = 2019"})), years=years)
    assert ("Plan 2020" in section(case, 2020, "Shares")) == is_listed


def test_a_forfeiture_is_named_in_its_year(section):
    plan = plan_with(long_term(forfeited=[RESIGNED], **ONCE), {"salary": SALARY})
    case = case_of(plan, exit=leaves("2021-06-30"))
    assert "§ 9" not in section(case, 2020, "granted and owed")
    assert "§ 9" in section(case, 2021, "granted and owed")


@pytest.mark.parametrize(
    ("year", "is_unknown"), [(2021, False), (2022, True), (2023, True), (2024, False)]
)
def test_what_a_year_without_data_may_have_granted_is_unknown_when_it_would_vest(
    section, year, is_unknown
):
    # The report for 2023 shows 2022 beside it.
    plan = plan_with(long_term(granted_if="malus > 0%", due="year + 4"), {"salary": SALARY})
    found = section(case_of(plan, figures(since=2021)), year, "granted and owed")
    assert ("unknown" in found) == is_unknown


def test_the_maximum_is_held_against_what_counts_toward_it(section):
    maximum = {"limit": 900_000, "cut": ["bonus"], "excludes": ["salary"]}
    case = case_of(plan_with(cash(), {"salary": SALARY}, maximum=maximum))
    assert "900,000.00 150,000.00 kept" in section(case, 2020, "Maximum")
