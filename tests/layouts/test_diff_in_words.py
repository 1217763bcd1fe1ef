import re

import pytest

from planengine import diff, load_plan
from planengine.document.charts import SampledLine
from planengine.document.markdown import to_markdown
from planengine.layouts.differences import document
from support import cli, edited


def told(plan_id, *replacements):
    result = diff(load_plan(plan_id), edited(plan_id, *replacements))
    return to_markdown(document(result, in_full=False), "en")


@pytest.mark.parametrize(
    ("language", "first"),
    [
        ("en", ["The maximum rises from 2,750,000 to 3,500,000 for the chair (+27%).", "reading"]),
        ("de", ["steigt von 2.750.000 auf 3.500.000 (+27\u00a0%)", "Auslegung"]),
    ],
)
def test_what_matters_comes_first_and_all_fits_a_screen(language, first):
    out = cli("diff", "rational-2021", "rational-2024", "--lang", language).out
    lines = out.splitlines()
    top = " ".join(line.strip() for line in lines[:12])
    assert [each for each in [*first, "LTI"] if each not in top] == []
    assert re.search(r"(Unchanged in amount, proved|nachweislich unverändert): [^.]*STI", top)
    assert len(lines) <= 45
    assert max(map(len, lines)) <= 80
    assert re.findall(r"[{}]|\w+_\w+|\w\.\w+\.[a-z]", out) == []


def test_all_adds_the_paths():
    assert "maximum.limit.chair" in cli("diff", "rational-2021", "rational-2024", "--all").out


def test_a_lower_limit_for_one_role():
    text = told("rational-2024", ("member: 2_500_000}", "member: 2_490_000}"))
    assert "The maximum falls from 2,500,000 to 2,490,000 for the ordinary member (-0.40%)." in text
    assert "for the chair" not in text


def test_a_new_limit_does_not_hide_another_change_of_the_maximum():
    text = told("rational-2024", ("3_500_000", "3_600_000"), ("cut: [lti]", "cut: [sti, lti]"))
    assert "Maximum remuneration changes: in the example" in text
    assert "Before: An excess is cut from: LTI." in text
    assert "After: An excess is cut, in this order, from: STI, LTI." in text


def test_only_the_sentence_that_differs_is_shown_with_its_clause():
    text = told("rational-2024", ("cap: 200% * target", "cap: 180% * target"))
    assert (
        "**STI – Amount** (B.I.3.1)\n\n- Before: It is at most 200% × Target amount.\n"
        "- After: It is at most 180% × Target amount.\n"
    ) in text


def test_a_named_curve_changes_each_rule_that_uses_it():
    text = told("manz-2021", ("between: [0%, 160%]", "between: [0%, 150%]"))
    assert text.count("between 0% and 150%") == 2  # the bonus, and the severance after a takeover


def test_a_case_that_is_not_in_force_is_shown_if_it_changes():
    text = told("manz-2021", ("16%: 160%}", "15%: 160%}"))
    assert "160% at 15%" in text


def test_a_renamed_component_is_compared_with_its_old_self():
    names = ("  sti:\n", "  bonus:\n"), ("[sti, lti]", "[bonus, lti]"), ("of: [sti]", "of: [bonus]")
    text = told("rational-2024", *names, ("cap: 200% * target", "cap: 180% * target"))
    assert "Before: It is at most 200% × Target amount." in text
    assert "Dropped:" not in text
    assert "New:" not in text


def test_a_change_that_no_sentence_shows_is_not_passed_over():
    unused = "curves:\n  spare: {linear: {0%: 0%, 10%: 100%}}\n\ncomponents:\n"
    assert "1 further change touches no rule" in told(
        "rational-2024", ("\ncomponents:\n", f"\n{unused}")
    )


def test_a_stated_fact_that_turns_is_a_changed_rule():
    text = told("rational-2024", ("independent: true", "independent: false"))
    assert "- Before: Independent: yes.\n- After: Independent: no." in text


def test_a_role_that_one_plan_lacks_is_not_passed_off_as_the_same():
    roles = "[chair, member]", "[chair, member, cfo]"
    text = told(
        "rational-2024", roles, ("member: 2_500_000}", "member: 2_500_000, cfo: 3_000_000}")
    )
    assert "The maximum is now 3,000,000 for the cfo." in text
    assert "undecided. It turns on the role, and only one plan has “cfo”." in text
    assert "the same on all" not in text


def test_one_dropped_sentence_does_not_read_as_a_dropped_rule():
    text = told("rational-2024", ("      - {amount: 25% * target, due: year + 1}\n", ""))
    assert "No longer applies: Advance of 25% × Target amount, due 1 year after the award" in text


def test_terms_that_no_amount_shows_are_in_the_summary():
    summary, _, _ = told("manz-2021", ("within: 3 years", "within: 5 years")).partition("##")
    assert "Terms that change: Clawback after misconduct." in summary


def test_changes_to_examples_are_one_line():
    text = told("rational-2024", ("sti: 340_000", "sti: 340_001"), ("sti: 320_000", "sti: 1"))
    assert text.endswith("## Changes of wording\n\n- The plans' worked examples differ.\n")


def test_no_curve_is_sampled_for_a_text_without_charts(monkeypatch):
    monkeypatch.delattr(SampledLine, "points")
    assert "The maximum falls" in told("rational-2024", ("2_500_000}", "2_490_000}"))
