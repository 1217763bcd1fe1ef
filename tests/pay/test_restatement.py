"""What is reclaimed when the figures behind a payment are corrected."""

import pytest

from pay.small_plans import case_of, cash, figures, paid, parts, plan_with, statement

TWO = parts("year + 1", "year + 3")  # 90,000 in 2021 and 60,000 in 2023


@pytest.fixture
def corrected(tmp_path):
    """A file with another result for 2020."""

    def file_with(result):
        file = tmp_path / "restated.yaml"
        file.write_text(f"years: {{2020: {{result: {result}}}}}")
        return file

    return file_with


def covering(bonus, **keys):
    covered = {"components": ["bonus"]}
    return plan_with(bonus, clawback={"restatement": covered | keys, "misconduct": covered})


def reclaimed(case, year, file):
    return [each for each in paid(case, year, restated=file) if each.kind == "clawback"]


@pytest.mark.parametrize(
    ("year", "result", "amounts"),
    [
        (2020, "100%", []),
        (2021, "100%", [-30_000]),  # 60% of 50,000
        (2023, "100%", [-50_000]),
        (2030, "100%", [-50_000]),
        (2023, "0%", [-150_000]),
        (2023, "150%", []),
        (2023, "160%", []),
    ],
)
def test_what_was_overpaid_through_that_year_is_reclaimed(corrected, year, result, amounts):
    found = reclaimed(case_of(covering(cash(due=TWO))), year, corrected(result))
    assert [(each.amount, each.status) for each in found] == [(x, "final") for x in amounts]
    assert not any(" 0.00" in each.note for each in found)


@pytest.mark.parametrize(
    ("year", "amount", "status", "named"),
    [
        (2022, -30_000, "final", "60,000.00"),
        (2023, -50_000, "provisional", "30,000.00"),  # the first payment's last year
        (2024, -20_000, "final", "30,000.00"),
        (2025, -20_000, "provisional", "20,000.00"),
        (2026, 0, "final", "50,000.00"),
    ],
)
def test_the_time_limit_runs_for_each_payment(corrected, year, amount, status, named):
    case = case_of(covering(cash(due=TWO), within="2 years"))
    (found,) = reclaimed(case, year, corrected("100%"))
    assert (found.amount, found.status) == (amount, status)
    assert f" {named}" in f" {found.note}"


def test_fifty_cents_can_be_out_of_time_too(corrected):
    case = case_of(covering(cash(), within="2 years"))
    assert [each.amount for each in reclaimed(case, 2024, corrected("149.9995%"))] == [0]


@pytest.mark.parametrize(("earlier", "amount"), [(100_000, -50_000), (120_000, -30_000)])
def test_a_restatement_takes_no_more_than_misconduct_has_left(corrected, earlier, amount):
    decision = {"component": "bonus", "amount": earlier, "date": "2022-03-01", "reason": "Breach"}
    case = case_of(covering(cash()), years={2020: {"clawbacks": [decision]}})
    (found,) = reclaimed(case, 2023, corrected("100%"))
    assert found.amount == amount
    assert (" 20,000.00" in found.note) == (amount == -30_000)


def test_an_earlier_clawback_does_not_move_the_time_limit(corrected):
    decision = {"component": "bonus", "amount": 10_000, "date": "2021-12-01", "reason": "Breach"}
    case = case_of(
        covering(cash(due=TWO), within="2 years"), years={2020: {"clawbacks": [decision]}}
    )
    assert [each.amount for each in reclaimed(case, 2024, corrected("100%"))] == [-20_000]


@pytest.mark.parametrize(("result", "words"), [("100%", "too high"), ("200%", "too low")])
def test_what_cannot_be_reclaimed_is_only_noted(corrected, result, words):
    found = statement(case_of(plan_with(cash())), 2021, restated=corrected(result))
    (note,) = found.notes
    assert found.total == 150_000
    assert " 50,000.00" in note
    assert words in note


def test_a_payment_that_is_not_known_cannot_be_compared(corrected):
    case = case_of(covering(cash()), figures(since=2021))
    assert reclaimed(case, 2022, corrected("100%")) == []
