"""Made-up contracts and KPIs, and random boards for property tests."""

import json
from datetime import date, timedelta

from hypothesis import strategies as st

TERMS = {"base_salary": 600_000, "sti_target": 120_000, "lti_target": 240_000}
YEAR = {
    "profit_after_tax": 220_000_000,  # quota 150%
    "profit_after_tax_target": 200_000_000,
    "roce": "32%",  # quota 70% under the 2024 text: the LTI pays 72.5%
    "roce_target": "35%",
    "non_financial_achievement": "80%",
}


def contracts(*members):
    usual = {"id": "cfo", "role": "member", "start": "2024-01-01", "terms": TERMS}
    return json.dumps(
        {"members": [{**usual, **each} for each in members or [{}]]}, default=str, indent=1
    )


def kpis(years=range(2024, 2030), values=YEAR, **changes):
    return json.dumps({"years": {year: {**values, **changes} for year in years}}, indent=1)


def cents(low, high):
    return st.integers(low * 100, high * 100).map(lambda n: f"{n // 100}.{n % 100:02}")


def days(first, last):
    return st.integers(0, (last - first).days).map(lambda n: first + timedelta(n))


RANDOM_TERMS = st.fixed_dictionaries(
    {
        "base_salary": cents(100_000, 2_400_000),
        "sti_target": cents(0, 700_000),
        "lti_target": cents(0, 900_000),
    }
)
RANDOM_YEAR = st.fixed_dictionaries(
    {
        "profit_after_tax": cents(150_000_000, 250_000_000),
        "roce": st.integers(200, 500).map(lambda n: f"{n // 10}.{n % 10}%"),
        "non_financial_achievement": st.integers(0, 130).map("{}%".format),
    }
)
RANDOM_EXIT = st.fixed_dictionaries(
    {
        "date": days(date(2025, 7, 1), date(2029, 12, 31)),
        "reason": st.sampled_from(["dismissal", "cause", "resignation", "death"]),
    }
)
RANDOM_MEMBER = st.fixed_dictionaries(
    {
        "role": st.sampled_from(["chair", "member"]),
        "start": days(date(2024, 6, 1), date(2025, 6, 30)),
        "terms": RANDOM_TERMS,
    },
    optional={"exit": RANDOM_EXIT},
)
