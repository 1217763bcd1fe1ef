"""Grounds for forfeiture: what they take, and from when."""

from datetime import date

import pytest

from pay.small_plans import (
    RESIGNED,
    award,
    booked,
    case_of,
    cash,
    entries,
    figures,
    flows,
    june,
    leaves,
    long_term,
    paid,
    parts,
    plan_with,
    statement,
)
from planengine import ledger, run
from support import inputs_of, refusal

GONE_EARLY = {"if": "last_day < period_end", "text": "Left early."}
POOR_YEAR = {"if": "result[year + 2] < 50%", "text": "A poor year.", "source": "§ 7"}
TWO_JUNES = parts(june(1), june(3))


def keeping(share):
    return RESIGNED | {"keeps": share, "text": f"Keeps {share}."}


def resigned_under(*grounds, kpis=None):
    return case_of(plan_with(long_term(forfeited=grounds)), kpis, exit=leaves("2021-06-30"))


@pytest.mark.parametrize(
    ("kept", "amount", "status", "because"),
    [
        (["0%"], 0, "forfeited", None),
        (["25%"], 37_500, "final", "Keeps 25%."),
        (["100%"], 150_000, "final", None),
        (["25%", "50%"], 37_500, "final", "Keeps 25%."),
        (["50%", "25%"], 37_500, "final", "Keeps 25%."),
        (["50%", "0%"], 0, "forfeited", None),
    ],
)
def test_the_ground_that_keeps_least_decides(kept, amount, status, because):
    found = award(resigned_under(*map(keeping, kept)))
    assert (found.amount, found.status, found.partly_lapsed_because) == (amount, status, because)


@pytest.mark.parametrize("share", ["-1%", "101%"])
def test_a_share_that_is_kept_lies_between_nothing_and_everything(share):
    assert "would keep" in refusal(award, resigned_under(keeping(share)))


def test_a_share_that_waits_for_a_figure_leaves_the_award_open():
    found = award(resigned_under(keeping("result[year + 3] / 2"), kpis=figures(2022)))
    assert (found.status, found.waits_for) == ("open", ("result[2023]",))
    assert "Keeps" in found.partly_lapsed_because


@pytest.mark.parametrize("ground", [POOR_YEAR, POOR_YEAR | {"keeps": "25%"}])
def test_a_ground_that_cannot_be_judged_yet_leaves_the_award_open(ground):
    found = award(case_of(plan_with(cash(forfeited=[ground])), figures(2021)))
    assert (found.status, found.waits_for) == ("open", ("result[2022]",))
    assert (found.forfeited_because, found.partly_lapsed_because) == (None, None)


def test_a_ground_that_holds_settles_the_award_without_any_figures():
    found = award(resigned_under(POOR_YEAR, RESIGNED, kpis={}))
    assert (found.amount, found.status) == (0, "forfeited")
    assert (found.forfeited_because, found.source) == ("Resigned.", "§ 9")


def test_an_award_is_forfeited_when_all_its_instalments_are():
    due = [
        {"share": "60%", "due": "year + 1", "forfeited": [RESIGNED]},
        {"share": "40%", "due": "year + 3", "forfeited": [{"if": "last_day < period_end"}]},
    ]
    found = award(case_of(plan_with(cash(due=due)), {}, exit=leaves("2020-06-30")))
    assert (found.amount, found.status, found.forfeited_because) == (0, "forfeited", "Resigned.")


@pytest.mark.parametrize(
    ("day", "amounts"),
    [
        ("2021-06-29", [0, 0]),
        ("2021-06-30", [90_000, 0]),
        ("2023-06-29", [90_000, 0]),
        ("2023-06-30", [90_000, 60_000]),
    ],
)
def test_an_instalment_that_is_due_by_the_last_day_can_be_kept(day, amounts):
    plan = plan_with(cash(due=TWO_JUNES, forfeited=[RESIGNED], paid_instalments="kept"))
    assert [each.amount for each in award(case_of(plan, exit=leaves(day))).instalments] == amounts


@pytest.mark.parametrize(
    ("second", "amounts"),
    [
        ("date(year + 2, 12, 31)", [90_000, 60_000]),
        ("date(year + 3, 1, 1)", [90_000, 0]),
    ],
)
def test_a_years_figure_forfeits_only_what_is_due_after_that_year(second, amounts):
    bonus = cash(due=parts(june(1), second), forfeited=[POOR_YEAR], paid_instalments="kept")
    found = award(case_of(plan_with(bonus), figures(result={2022: "10%"})))
    assert [each.amount for each in found.instalments] == amounts


def test_the_award_years_own_figure_forfeits_even_what_is_due_within_it():
    ground = {"if": "result[year] > 100%"}
    bonus = cash(due=parts(june(0), june(1)), forfeited=[ground], paid_instalments="kept")
    assert award(case_of(plan_with(bonus))).status == "forfeited"


@pytest.mark.parametrize(("day", "amount"), [("6, 29", 0), ("6, 30", 150_000)])
def test_a_share_price_forfeits_only_what_is_due_after_its_day(day, amount):
    ground = {"if": f"close(date(year + 1, {day})) < 10"}
    plan = plan_with(cash(due=june(1), forfeited=[ground], paid_instalments="kept"))
    contracts = "members: [{id: ceo, role: member, start: 2020-01-01, terms: {grant: 100_000}}]"
    kpis = "prices: prices.csv\nyears: {2020: {result: 150%}}"
    prices = "date,close\n2021-06-28,20\n2021-06-29,5\n2021-06-30,5\n2021-07-01,20\n"
    assert award((plan, inputs_of(plan, contracts, kpis, prices))).amount == amount


def test_whether_an_instalment_is_kept_waits_for_its_day():
    plan = plan_with(cash(due="day[year + 1]", forfeited=[RESIGNED], paid_instalments="kept"))
    found = award(case_of(plan, exit=leaves("2021-03-31")))
    assert (found.status, found.waits_for) == ("open", ("day[2021]",))


@pytest.mark.parametrize(("day", "year"), [("2020-12-31", 2020), ("2021-01-01", 2021)])
def test_an_award_lapses_at_target_on_the_day_the_office_ends(day, year):
    case = case_of(plan_with(long_term(forfeited=[RESIGNED])), exit=leaves(day))
    assert booked(case) == [(2020, "granted", 100_000), (year, "lapsed", 100_000)]
    (lapsed,) = entries(case, "lapsed")
    assert (lapsed.date, lapsed.source, lapsed.note) == (
        date.fromisoformat(day),
        "§ 9",
        "Resigned.",
    )


def test_a_part_lapses_at_target_and_the_rest_vests():
    assert booked(resigned_under(keeping("25%"))) == [
        (2020, "granted", 100_000),
        (2021, "lapsed", 75_000),
        (2022, "vested", 37_500),
        (2023, "payout", 37_500),
    ]


def test_a_part_of_what_has_vested_lapses_at_its_amount():
    plan = plan_with(cash(forfeited=[keeping("25%")]))
    assert booked(case_of(plan, exit=leaves("2022-06-30")))[2:] == [
        (2021, "payout", 150_000),
        (2022, "vested", -112_500),
        (2022, "lapsed", 112_500),
        (2022, "repayment", -112_500),
    ]


def test_one_instalment_lapses_at_its_share_of_the_target():
    plan = plan_with(cash(due=parts("year + 1", "year + 3", forfeited=[RESIGNED])))
    case = case_of(plan, exit=leaves("2022-06-30"))
    assert booked(case) == [
        (2020, "granted", 100_000),
        (2020, "vested", 90_000),
        (2021, "payout", 90_000),
        (2022, "lapsed", 40_000),
    ]
    assert "2 of 2" in entries(case, "lapsed")[0].note


def test_instalments_that_only_spread_an_award_lapse_together():
    plan = plan_with(long_term(due=parts("year + 3", "year + 4"), forfeited=[RESIGNED]))
    (lapsed,) = entries(case_of(plan, exit=leaves("2021-06-30")), "lapsed")
    assert (lapsed.amount, lapsed.note) == (100_000, "Resigned.")


def test_what_lapses_on_a_figure_has_no_day_even_in_a_year_of_leaving():
    plan = plan_with(long_term(forfeited=[POOR_YEAR]))
    case = case_of(plan, figures(result={2022: "10%"}), exit=leaves("2022-06-30"))
    assert [(each.year, each.date) for each in entries(case, "lapsed")] == [(2022, None)]


@pytest.mark.parametrize("key", ["notice_given", "last_worked"])
def test_a_ground_that_reads_the_notice_or_garden_leave_holds_from_that_year(key):
    plan = plan_with(long_term(forfeited=[{"if": f"{key} < period_end"}]))
    case = case_of(plan, exit=leaves("2022-06-30", **{key: "2021-11-30"}))
    assert [(each.year, each.date) for each in entries(case, "lapsed")] == [(2021, None)]


def test_a_leavers_award_lapses_at_once_on_a_later_day_that_is_known():
    ground = {"if": "last_day < day[year + 3]"}
    kpis = figures(day={2023: "2023-03-15"})
    case = case_of(plan_with(long_term(forfeited=[ground])), kpis, exit=leaves("2021-12-31"))
    assert booked(case, "lapsed") == [(2021, "lapsed", 100_000)]


@pytest.mark.parametrize(
    ("ground", "member", "is_noted"),
    [
        (GONE_EARLY, {"end": "2021-12-31"}, True),
        (GONE_EARLY | {"keeps": "50%"}, {"end": "2021-12-31"}, True),
        (GONE_EARLY, {"end": "2022-12-31"}, False),
        (GONE_EARLY, {"end": "2021-12-31", "exit": leaves("2021-06-30")}, False),
        ({"if": "result > 100%"}, {"end": "2021-12-31"}, False),
    ],
)
def test_a_note_says_when_a_reappointment_would_save_the_award(ground, member, is_noted):
    (found,) = run(*case_of(plan_with(long_term(forfeited=[ground])), **member), 2020).members
    assert any("reappointment" in each for each in found.notes) == is_noted


def test_the_reappointment_is_named_beside_the_repayment_that_it_would_spare():
    plan = plan_with(long_term(forfeited=[GONE_EARLY], advances=[{"amount": 10, "due": "year"}]))
    case = case_of(plan, end="2021-12-31")
    assert [each.amount for each in paid(case, 2021)] == [-10]
    assert ["reappointment" in each for each in statement(case, 2021).notes] == [True]
    assert statement(case, 2020).notes == ()


@pytest.mark.parametrize(
    ("bonus", "is_warned"),
    [
        (cash(forfeited=[RESIGNED]), True),
        (cash(forfeited=[RESIGNED], due=june(2)), False),
        (cash(forfeited=[RESIGNED], due=parts("year + 1", "year + 3")), False),
        (cash(forfeited=[POOR_YEAR]), False),
    ],
)
def test_only_an_exit_that_takes_back_an_award_long_paid_gets_a_warning(bonus, is_warned):
    case = case_of(plan_with(bonus), figures(result={2022: "10%"}), exit=leaves("2022-09-30"))
    assert flows(case)[-1][:2] == (2022, "repayment")
    assert bool(ledger(*case, 2020).grounds.warnings) == is_warned


def test_an_exit_does_not_bring_a_later_years_figure_forward():
    plan = plan_with(cash(forfeited=[POOR_YEAR]))
    case = case_of(plan, figures(result={2022: "10%"}), exit=leaves("2020-12-31"))
    assert flows(case) == [(2021, "payout", 150_000), (2022, "repayment", -150_000)]


def test_a_ground_holds_up_no_payment_while_one_of_its_figures_lies_ahead():
    plan = plan_with(cash(forfeited=[{"if": "result[year + 1] + result[year + 2] < 50%"}]))
    assert [each.amount for each in paid(case_of(plan, figures(2020)), 2021)] == [150_000]


def test_a_figure_takes_back_an_award_that_has_other_grounds_too():
    case = case_of(plan_with(cash(forfeited=[RESIGNED, POOR_YEAR])), figures(result={2022: "10%"}))
    assert flows(case) == [(2021, "payout", 150_000), (2022, "repayment", -150_000)]
