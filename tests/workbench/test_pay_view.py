"""The Pay view and the start, in a real browser."""

from playwright.sync_api import expect

from serving import OWN_FILES, contents, rewrite, workbench

MARKUP = "<img src=x onerror=document.title=1>`${document.title=2}`{{7*7}}"


def test_a_moved_figure_moves_amounts_curves_and_steps_and_no_file(user, folder):
    before = contents(folder)
    expect(user.amount("STI")).to_have_text("375,000.00")
    user.sees_no(".what-if.moved")

    user.enters("EBIT", "60,000,000")
    expect(user.amount("STI")).to_have_text("450,000.00")
    user.sees(".what-if.moved", "EBIT (2025) = 60,000,000.00")
    user.sees(".what-if.moved", "Chair of the board +75,000.00")
    user.sees(".dial.moved", "In the files: 55,000,000")
    user.sees("figure", "The actual 120% gives 150%.")

    user.amount("STI").click()
    user.sees(".beside tr:has-text('Target EBIT')", "kpis.yaml:4")
    user.sees(".beside tr:has-text('60,000,000.00')", "what-if")
    user.sees(".beside tr:has-text('150%')", "3.1")

    user.clicks("Back to the files' values")
    expect(user.amount("STI")).to_have_text("375,000.00")
    expect(user.field("EBIT")).to_have_value("55,000,000")
    user.sees_no(".moved")
    assert contents(folder) == before


def test_a_value_that_cannot_be_read_hides_the_old_figures(user):
    user.enters("EBIT", "sixty")
    user.sees(".problem", "sixty")
    user.sees_no(".awards")
    user.enters("EBIT", "")
    expect(user.amount("STI")).to_have_text("375,000.00")


def test_by_keyboard_alone(user):
    keys = user.page.keyboard
    user.field("EBIT").focus()
    keys.press("Tab")
    keys.press("ArrowRight")  # the next stop is a million on: 112% pays 130%
    expect(user.amount("STI")).to_have_text("390,000.00")
    for _ in range(40):
        keys.press("Tab")
        if user.page.evaluate("document.activeElement.innerText") == "390,000.00":
            break
    keys.press("Enter")
    user.sees(".beside h2", "STI: 390,000.00")
    keys.press("Escape")
    user.sees(".beside h2", "Curves")


def test_a_reading_is_marked_and_german_keeps_it(browser, tmp_path):
    with workbench(browser, tmp_path, "rational-2024") as user:
        user.sees(".notices", "made-up")
        user.page.get_by_text("Readings (1)").click()
        user.page.locator(".switch").click()
        user.page.get_by_role("option", name="days").first.click()
        # From 1 April: 700,000 × 275 / 365, where nine months gave 525,000.
        user.sees(".awards tr", "527,397.26")
        user.sees(".what-if.moved", "Chief financial officer +")
        user.clicks("Deutsch")
        user.sees(".awards tr", "527.397,26")
        user.sees(".what-if.moved", "Was wäre, wenn")
    assert contents(tmp_path) == {}


def test_users_text_stays_text(browser, folder):
    rewrite(folder / "plan.yaml", "company: Example AG", f"company: '{MARKUP}'")
    rewrite(folder / "plan.yaml", "label: EBIT}", f"label: '{MARKUP}'}}")
    rewrite(folder / "contracts.yaml", "en: Chair of the board", f"en: '{MARKUP}'")
    rewrite(folder / "contracts.yaml", "id: ceo", "id: '\"><img src=x>'")
    with workbench(browser, folder, *OWN_FILES) as user:
        user.enters(MARKUP, "60,000,000")
        user.amount("STI").click()
        for where in (".title", ".dial", ".what-if", ".awards h2", ".beside td"):
            user.sees(where, MARKUP)
        for view, where in (("Plan", ".words"), ("Check", ".check"), ("Files", ".files td")):
            user.opens(view)
            user.sees(where, MARKUP)
        assert (user.page.title(), user.page.locator("img[src=x]").count()) == ("planengine", 0)


def test_with_nothing_to_open_it_offers_examples_and_a_first_plan(browser, tmp_path):
    with workbench(browser, tmp_path) as user:
        user.page.locator(".card", has_text="Example AG").click()
        user.sees(".awards h2", "Chief financial officer")
        assert contents(tmp_path) == {}
        user.clicks("Examples")
        user.clicks("Start a first plan")
        expect(user.amount("STI")).to_have_text("375,000.00")
        user.opens("Plan")
        user.edits("Example AG", "Mine AG")
        user.clicks("Examples")
        user.page.get_by_role("button", name="Go on with first-plan").click()
        user.sees(".title", "Mine AG")
    assert (tmp_path / "first-plan/plan.yaml").is_file()
