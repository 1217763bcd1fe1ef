import re
from decimal import Decimal

import pytest

from boards import contracts, kpis
from planengine import InputError, diff, load_plan, run, shipped
from planengine.compiler.plan import compile_plan
from planengine.differences.structure import structural_changes
from support import PLANS, ROOT, edited, inputs_of, plan_of, refusal

OLD, NEW = load_plan("rational-2021"), load_plan("rational-2024")

PENSION = "pension_rate * base_salary"


def after(*edits, plan_id="rational-2024"):
    return diff(load_plan(plan_id), edited(plan_id, *edits))


def listed(result):
    return [(each.group, each.kind, each.path) for each in result.changes]


def test_the_clarified_lti_pays_differently_under_one_reading():
    result = diff(OLD, NEW)
    lti = result.components["lti"]
    assert [name for name, each in result.components.items() if not each.proved] == ["lti"]
    assert (lti.pay, lti.example.old, lti.example.new) == ("changed", 84_000, 174_000)
    assert {each.choice: each.pay for each in lti.depends_on} == {
        "relative": "changed",
        "absolute": "same",
        "absolute_bounded": "changed",
    }
    assert ("35%", 228_000, 228_000) in [(x.value, x.old, x.new) for x in lti.example.curves.rows]
    (chair,) = (each for each in result.changes if each.path == "maximum.limit.chair")
    assert (chair.old, chair.new, chair.old_clause) == ("2750000.00", "3500000.00", "B.II")


def test_the_change_in_euros():
    inputs = tuple(inputs_of(plan, contracts(), kpis()) for plan in (OLD, NEW))
    (member,) = diff(OLD, NEW, inputs, 2025).members
    assert (member.components["lti"].difference, member.difference) == (90_000, 90_000)
    assert (member.range["maximum"].difference, member.range["limit"].difference) == (0, 500_000)


def test_how_a_rule_is_typed_is_no_change():
    result = after(
        ("cap: 200% * target", "cap: (2*target)  # twice"),
        (
            "{at: 100%, pays: 100%, every: 2%, adds: 10%}",
            "{adds: 10.0%, every: 2%, at: 100%, pays: 100%}",
        ),
        ("chair: 3_500_000", "chair: 3500000.00"),
        ("'resignation') and", '"resignation") and'),
        ("[dismissal, agreement]", "[agreement, dismissal]"),
    )
    assert result.changes == ()


def test_a_renamed_value_is_wording():
    result = after(
        ("      mean_roce:", "      average:"), ("measure: mean_roce", "measure: average")
    )
    assert listed(result) == [("wording", "renamed", "components.lti.values.average")]
    assert result.components["lti"].proved


def test_a_change_inside_a_renamed_component_still_shows():
    result = after(
        ("  pension:\n    kind", "  provision:\n    kind"),
        ("fringe, pension]", "fringe, provision]"),
        ("about: [pension]", "about: [provision]"),
        (PENSION, "16% * base_salary"),
    )
    assert listed(result) == [
        ("wording", "renamed", "components.provision"),
        ("pay", "changed", "components.provision.amount"),
        ("wording", "changed", "assumptions.pension_at_ceiling.about"),
    ]
    assert (result.components["provision"].pay, result.components["provision"].renamed_from) == (
        "changed",
        "pension",
    )


@pytest.mark.parametrize(
    ("edit", "component", "pay", "proved"),
    [
        ((PENSION, "base_salary * pension_rate"), "pension", "same", True),
        ((PENSION, "base_salary * 3 * pension_rate / 3"), "pension", "same", False),
        (("cap: 200% * target", "cap: 300% * target"), "sti", "same", False),
        (("cap: 200% * target", "cap: 199.99% * target"), "sti", "changed", False),
        (("cap: 100%", "cap: 100.01%"), "lti", "changed", False),
        (("prorate: {through: office_ended}", "prorate: true"), "lti", "changed", False),
        (("office_ended < period_end", "office_ended <= period_end"), "lti", "changed", False),
        (("'cause', 'resignation'", "'cause'"), "lti", "changed", False),
        (
            ("at_least: 0, default: 0, label: {en: Fringe", "default: 1, label: {en: Fringe"),
            "fringe",
            "changed",
            False,
        ),
        (
            (PENSION, "if(year < 2028, pension_rate, 20%) * base_salary"),
            "pension",
            "changed",
            False,
        ),
        (
            (PENSION, "if(role = 'chair', 20%, pension_rate) * base_salary"),
            "pension",
            "changed",
            False,
        ),
    ],
)
def test_behaviour(edit, component, pay, proved):
    found = after(edit).components[component]
    assert (found.pay, found.proved) == (pay, proved)
    assert proved or found.probes


def test_a_difference_on_one_threshold_alone_is_found():
    path = ROOT / "docs/plans/cookbook.yaml"
    text = path.read_text(encoding="utf-8").replace("at_or_below: 0%", "below: 0%")
    result = diff(load_plan(path), compile_plan(text, "new.yaml"))
    assert [name for name, each in result.components.items() if not each.proved] == ["of_maximum"]
    assert result.components["of_maximum"].example.inputs["growth"] == "2%"


def test_an_example_can_be_run():
    changed = edited("rational-2024", ("every: 2%", "every: 2.5%"))
    example = diff(NEW, changed).components["sti"].example
    for plan, amount in ((NEW, example.old), (changed, example.new)):
        inputs = inputs_of(plan, contracts(), kpis(), what_if=example.inputs)
        assert run(plan, inputs, 2025).members[0].components["sti"].amount == amount


def test_findings_that_change_are_listed():
    result = after(("cut: [lti]", "cut: [lti]\n  excludes: [fringe]"))
    assert [(x.id, x.old, x.new) for x in result.findings] == [
        ("aktg-87a-maximum", "met", "not_met"),
        ("dcgk-g1", "met", "not_met"),
    ]


@pytest.mark.parametrize(("one", "other"), [PLANS[:2], PLANS[-2:]])
def test_swapping_the_plans_mirrors_the_result(one, other):
    there, back = (diff(load_plan(a), load_plan(b)) for a, b in ((one, other), (other, one)))
    assert sorted(str((x.old, x.new)) for x in there.changes) == sorted(
        str((x.new, x.old)) for x in back.changes
    )
    opposite = {"added": "removed", "removed": "added"}
    for name, found in there.components.items():
        mirrored = back.components[found.renamed_from or name]
        assert mirrored.pay == opposite.get(found.pay, found.pay)
        assert mirrored.example == (found.example and found.example.mirrored())


def numbers_in_pay_rules(text):
    start, end = text.index("\ncontract:"), text.index("\nassumptions:")
    for line in re.finditer(r"(?m)^(?!\s*(?:source|text|label|en|de):).*$", text):
        if start < line.start() < end:
            rules = re.split(r"\b(?:source|label):", line[0])[0]
            for number in re.finditer(r"(?<![\w.])(?<!§ )\d[\d_]*(\.\d+)?", rules):
                yield line.start() + number.start(), line.start() + number.end()


@pytest.mark.parametrize("plan_id", PLANS)
def test_every_number_that_changes_is_reported(plan_id):
    plan, text = load_plan(plan_id), shipped.complete_plans()[plan_id].read_text(encoding="utf-8")
    reported = 0
    for start, end in numbers_in_pay_rules(text):
        number = Decimal(text[start:end]) + (Decimal("0.01") if "." in text[start:end] else 1)
        try:
            changed = compile_plan(f"{text[:start]}{number}{text[end:]}", "changed.yaml")
        except InputError:  # such as weights that no longer add up: reported too, as an error
            continue
        groups = {each.group for each in structural_changes(plan, changed)}
        assert groups & {"pay", "terms"}, text[start - 40 : end]
        reported += 1
    assert reported > 15


def test_a_reading_of_neither_plan_is_refused():
    assert "Did you mean 'roce_steps'?" in refusal(
        diff, OLD, NEW, readings={"roce_step": "absolute"}
    )


GRID = """
    kpis: {revenue: {type: money, above: 0}, ebit: {type: money}, cash: {type: money}}
    components:
      bonus:
        kind: short_term
        only_if: cash < 0
        target: 100_000
        criteria:
          grid:
            measure: ebit / revenue
            across: revenue / revenue[year - 1] - 1
            curve:
              below: 0%
              matrix:
                interpolate: true
                columns: [1%, 4%, 8%]
                rows: {4%: [20%, 50%, 80%], 8%: [60%, 100%, 140%], 12%: [90%, 150%, 200%]}
    """


def test_a_change_behind_a_gate_in_the_middle_of_a_matrix_is_found():
    assert (
        diff(plan_of(GRID), plan_of(GRID.replace("100%", "110%"))).components["bonus"].pay
        == "changed"
    )


def test_rules_that_never_pay_on_a_probe_are_undecided_until_a_members_figures_tell():
    body = """
        kpis: {day: {type: date}}
        components: {bonus: {kind: short_term, only_if: month_end(day) = day + 3, amount: 100}}
        """
    old, new = plan_of(body), plan_of(body.replace("100", "200"))
    assert diff(old, new).components["bonus"].pay == "undecided"
    files = contracts({"terms": {}}), "years: {2025: {day: 2025-01-28}}"
    found = diff(old, new, (inputs_of(old, *files), inputs_of(new, *files)), 2025).components[
        "bonus"
    ]
    assert (found.pay, found.example.old, found.example.new) == ("changed", 100, 200)
