"""Where today's code answers otherwise than a release did, and why.

Each entry names the release's folder, the cases, a place in their outline, and today's values
there. None means that the place is gone.
"""

from dataclasses import dataclass


@dataclass
class Difference:
    release: str
    cases: list
    path: str
    today: dict
    reason: str


RATIONAL = ["validate-rational-2021", "validate-rational-2024"]
HOLDING_IN_WORDS = (
    "G.10 was called unmet without regard to the plan's words on holding shares, which may state a"
    " duty. Those are for a person to judge, unless the plan adds required: false."
)

# Deliberate corrections of a wrong result. The tests hold today's code to the new values.
CORRECTIONS = [
    Difference(
        "release_1_0",
        ["exit-aumann-2021"],
        "$.members[].tranches[]",
        {
            "component": ["bonus", "bonus", "options", "option_tax"],
            "award_year": [2023, 2024, 2021, 2021],
            "outcome": ["kept", "kept", "lost", "lost"],
            "source": ["3.b", "3.b", "3.c", "3.c"],
        },
        "Subsidiary bonuses were listed as kept for two years in which there is none.",
    ),
    Difference(
        "release_1_0",
        ["exit-max-automation"],
        "$.members[].tranches[]",
        {
            "component": ["sti", "sti"],
            "award_year": [2025, 2026],
            "outcome": ["kept", "kept"],
            "source": ["5.2.1", "5.2.1"],
        },
        "An LTI for 2026 was listed as kept, though none is granted without an own investment.",
    ),
    Difference(
        "release_1_0",
        ["payments-rational-2021"],
        "$.grounds.defaults by name",
        {"sign_on_compensates": None},
        "It was listed as used, though it only lifts a maximum that cuts no payment of 2024.",
    ),
    Difference(
        "release_1_0",
        ["validate-manz-2021"],
        "$.findings by id",
        {"dcgk-g13": ["met"]},
        "A member with an exit is judged by that exit, and the chair's keeps within the cap.",
    ),
    Difference(
        "release_1_0",
        RATIONAL,
        "$.findings by id",
        {"dcgk-g10-shares": ["review"], "dcgk-g10-four-years": ["review"]},
        HOLDING_IN_WORDS,
    ),
    Difference(
        "release_1_0",
        RATIONAL,
        "$.declare",
        {"dcgk-g10-shares": None, "dcgk-g10-four-years": None},
        HOLDING_IN_WORDS,
    ),
    Difference("release_1_0", RATIONAL, "$", {"declare[]": None}, HOLDING_IN_WORDS),
    Difference(
        "release_1_0",
        ["validate-max-automation"],
        "$.findings by id",
        {"dcgk-g10-shares": ["review"]},
        HOLDING_IN_WORDS,
    ),
    Difference(
        "release_1_0",
        ["validate-max-automation"],
        "$.declare",
        {"dcgk-g10-shares": None},
        HOLDING_IN_WORDS,
    ),
]
