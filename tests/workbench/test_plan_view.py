"""Editing and saving, in a real browser."""

import signal

from playwright.sync_api import expect

from planengine import shipped
from serving import OWN_FILES, contents, rewrite, workbench


def test_faults_stand_at_their_lines_and_the_strip_says_what_changes(user, folder):
    before = contents(folder)
    user.opens("Plan")
    user.sees(".words", "Rewards profitable growth.")
    user.edits("ebit / ebit_target", "ebit / ebit_targt")
    user.sees(".fault-line:has-text('measure: ebit')", "Did you mean 'ebit_target'?")
    user.sees(".fault", "line 41")

    user.edits("ebit_targt", "ebit_target")
    user.edits("120%: 150%", "120%: 200%")  # so 110% pays 150%, and the example expects 125%
    user.sees(".fault", "300,000")
    user.sees(".words", "200%")
    user.sees(".strip li", "STI")
    user.sees(".strip tr:has-text('375,000.00'):has-text('450,000.00')", "+75,000.00")

    user.opens("Pay")
    expect(user.amount("STI")).to_have_text("450,000.00")
    user.sees(".notices", "unsaved edit of plan.yaml")
    assert contents(folder) == before


def test_saving_keeps_every_key_that_was_typed_while_faults_came_and_went(user, folder):
    plan, typed = folder / "plan.yaml", "Müller & Söhne: 😀   AG  # so: 'as' typed " * 3
    before = plan.read_text(encoding="utf-8")
    user.opens("Plan")
    user.selects("Example AG")
    user.page.keyboard.type(typed, delay=15)
    user.page.keyboard.press("Control+s")
    expect(user.page.locator(".state")).to_have_text("saved")
    assert plan.read_text(encoding="utf-8") == before.replace("Example AG", typed)
    assert len(contents(folder)) == 3


def test_a_file_that_changed_meanwhile_is_not_overwritten(user, folder):
    plan = folder / "plan.yaml"
    user.opens("Plan")
    user.sees(".cm-line", "Example AG")
    rewrite(plan, "Example AG", "Theirs AG")
    user.sees(".cm-line", "Theirs AG")  # with no edit, the editor follows

    user.edits("Theirs AG", "Mine AG")
    user.sees(".state", "not saved")
    rewrite(plan, "Theirs AG", "Later AG")
    user.clicks("Save")
    user.sees(".problem", "Nothing was written")
    rewrite(plan, "Later AG", "Later AG, again")
    user.page.wait_for_timeout(2_500)  # the workbench looks at the file meanwhile
    expect(user.page.locator(".problem", has_text="Nothing was written")).to_be_visible(
        timeout=1_000
    )

    user.clicks("Save a copy")
    user.enters("Name of the copy", "kpis.yaml")
    user.sees(".problem", "exists already")
    user.enters("Name of the copy", "../outside")
    user.sees(".problem", "cannot be a file's name")
    user.enters("Name of the copy", "mine")
    user.sees(".editing .name", "mine.yaml")
    assert "Later AG" in plan.read_text(encoding="utf-8")
    assert "Mine AG" in (folder / "mine.yaml").read_text(encoding="utf-8")


def test_a_shipped_plan_is_saved_as_a_copy(browser, tmp_path):
    original = shipped.complete_plans()["rational-2024"]
    text = original.read_text(encoding="utf-8")
    with workbench(browser, tmp_path, "rational-2024") as user:
        user.opens("Plan")
        user.edits("id: rational-2024", "id: ours")
        user.page.keyboard.press("Control+s")
        user.field("Name of the copy").press("Enter")
        user.sees(".editing .name", "rational-2024-copy.yaml")
        user.opens("Pay")
        expect(user.amount("STI")).to_have_text("340,000.00")
    copy = (tmp_path / "rational-2024-copy.yaml").read_text(encoding="utf-8")
    assert copy == text.replace("id: rational-2024", "id: ours")
    assert original.read_text(encoding="utf-8") == text


def test_an_edit_outlasts_the_page_and_the_first_ctrl_c(user):
    user.opens("Plan")
    user.edits("Example AG", "Mine AG")
    user.sees(".state", "not saved")
    process = user.server.process
    process.send_signal(signal.SIGINT)
    assert any("Not saved: plan.yaml" in line for line in process.stderr)

    second = user.page.context.new_page()
    second.goto(user.server.address)
    expect(second.locator(".cm-line", has_text="Mine AG")).to_be_visible()
    user.sees(".start", "open in another tab")
    second.close()
    process.send_signal(signal.SIGINT)
    assert process.wait(timeout=60) == 130


def test_a_faulty_plan_opens_and_can_be_mended(browser, folder):
    rewrite(folder / "plan.yaml", "roles: [chair, member]", "roles: [chair, member")
    with workbench(browser, folder, *OWN_FILES) as user:
        user.sees(".problem", "plan.yaml:")
        user.opens("Plan")
        user.sees(".fault", "line")
        user.edits("[chair, member", "[chair, member]")
        user.sees(".faults", "No fault found.")
        user.opens("Pay")
        expect(user.amount("STI")).to_have_text("375,000.00")
