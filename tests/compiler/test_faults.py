from contextlib import suppress
from random import Random

import pytest

from planengine import InputError, load_plan, shipped
from planengine.compiler.plan import compile_plan
from support import PLANS, edited, plan_of, refusal


def test_an_error_shows_the_line_the_spot_and_a_suggestion():
    message = refusal(
        plan_of,
        """\
        kpis:
          profit_after_tax: {type: money}
        components:
          sti:
            kind: short_term
            amount: 1% * proft_after_tax
        """,
    )
    assert message == (
        "acme.yaml:10:18: unknown name 'proft_after_tax'\n"
        "   10 |     amount: 1% * proft_after_tax\n"
        "      |                  ^^^^^^^^^^^^^^^\n"
        "Did you mean 'profit_after_tax'?"
    )


def test_all_faults_come_in_one_pass_and_each_only_once():
    with pytest.raises(InputError) as caught:
        edited(
            "rational-2024",
            ("roce: {type: percent,", "roce: {type: precent,"),
            ("pension_rate * base_salary", "15% + base_salary"),
            ("    cap: 200% * target", "    cap: 200% * taget"),
            ("cut: [lti]", "cut: [ltip]"),
            ("    amount: fringe", "    amonut: fringe"),
        )
    assert [each.message for each in caught.value.problems] == [
        "'precent' is not possible here",
        "unknown key 'amonut'",
        "a percentage and money do not go together",
        "unknown name 'taget'",
        "there is no component 'ltip'",
    ]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("weight: 75%", "weight: 70%", "add up to 95%, not 100%"),
        ("        weight: 75%\n", "", "'roce' has no weight"),
        ("cap: 100%", "cap: 100", "where a percentage belongs"),
        ("cap: 200% * target", "cap: 200%", "where money belongs"),
        ("mean(roce[period])", "roce[period]", "Reduce the list"),
        (
            "mean(roce[period])",
            "achievement",
            "mean_roce → achievement → achievement.roce → mean_roce",
        ),
        ("amount: fringe", "amount: award.fringe", "depend on each other"),
        ("      mean_roce:", "      roce:", "the name 'roce' is taken"),
        ("'cause', 'resignation'", "'cause', 'resignaton'", "Did you mean 'resignation'?"),
        ("{chair: 3_500_000, member: 2_500_000}", "{chair: 3_500_000}", "no case for member"),
        ("member: 2_500_000}", "member: 2,500}", "the comma splits this number"),
        ("member: 2_500_000}", "member: 2.500}", "thousands or decimals"),
        ("cut: [lti]", "cut: [lti]\n  cut: [sti]", "stands twice"),
        ("period: 3 years", "period: three", "Write it like '3 years'"),
        ("    target: sti_target\n", "", "unclear what 'sti' pays"),
        ("due: year + 1\n", "due: [{share: 60%, due: year + 1}]\n", "add up to 60%"),
        ("less: non_compete", "less: noncompete", "Did you mean 'non_compete'?"),
        ("[change_of_control]", "[dismissal]", "two cases cover 'dismissal'"),
        ("default: 0%", "default: 120%", "must be at most 100%"),
        ("format: 1", "format: 2", "Choose from: 1."),
    ],
)
def test_a_faulty_plan_is_refused(old, new, words):
    assert words in refusal(edited, "rational-2024", (old, new))


def test_an_unknown_plan_gets_a_suggestion():
    assert "Did you mean 'rational-2024'?" in refusal(load_plan, "rational2024")


def test_a_long_chain_of_values_is_refused_without_recursing_for_ever():
    values = "".join(f"  v{n}: v{n + 1} + 1\n" for n in range(500))
    body = f"values:\n{values}  v500: 1\ncomponents:\n  pay: {{kind: salary, amount: v0}}\n"
    assert "deeper than the limit of 50" in refusal(plan_of, body)


@pytest.mark.parametrize("plan_id", PLANS)
def test_a_damaged_plan_loads_or_gets_a_message(plan_id):
    lines = shipped.complete_plans()[plan_id].read_text(encoding="utf-8").splitlines()
    random, refused = Random(plan_id), 0
    for _ in range(12):
        damaged, index = lines.copy(), random.randrange(len(lines))
        value = random.choice(lines).partition(":")[2]
        damaged[index] = random.choice(["", f"{lines[index].partition(':')[0]}:{value}"])
        refused += 1
        with suppress(InputError):
            compile_plan("\n".join(damaged), "damaged.yaml")
            refused -= 1
    assert refused
