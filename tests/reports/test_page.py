"""The pages, in a real browser."""

import re

import pytest

from planengine import load_plan, shipped
from planengine.checks.validate import validate
from planengine.differences.diff import diff
from planengine.document.html import to_html
from planengine.layouts import differences, validation
from planengine.reports.report import report
from support import PLANS, edited, example, inputs_of

PRINTABLE_WIDTH = 657  # A4 less its margins, in pixels
MARKUP = "<img src=x onerror=\"document.title='run'\"></td><script>document.title='run'</script>"


@pytest.fixture
def show(browser):
    """Opens a file as it would print. It must load nothing, log nothing and fit the paper."""
    page = browser.new_page(viewport={"width": PRINTABLE_WIDTH, "height": 900})
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.emulate_media(media="print")

    def opened(path):
        page.goto(path.as_uri())
        assert (requests, complaints) == ([path.as_uri()], [])
        assert page.evaluate("document.documentElement.scrollWidth") <= PRINTABLE_WIDTH
        return page

    yield opened
    page.close()


def written(folder, html):
    (folder / "page.html").write_text(html, encoding="utf-8")
    return folder / "page.html"


@pytest.mark.parametrize("plan_id", PLANS)
def test_each_plans_report_fits_the_paper_and_draws_its_curves(show, tmp_path, plan_id):
    plan, inputs, year = example(plan_id)
    report(plan, inputs, year + 2, tmp_path / "report.html", language="de", granted="paid")
    page = show(tmp_path / "report.html")
    assert page.inner_text("h1") == f"Vergütungsbericht {year + 2}"
    assert page.locator("polyline.line").first.bounding_box()["width"] > 200


def test_the_result_is_marked_on_its_curve_and_the_page_prints_on_a4(show, tmp_path):
    report(*example("rational-2024"), tmp_path / "report.html")
    page = show(tmp_path / "report.html")
    figure = page.locator("figure", has_text="Profit against target, 2025")
    assert "The actual 114% gives 170%." in figure.inner_text()
    assert figure.evaluate("""figure => {
        const {cx, cy} = figure.querySelector("circle");
        const mark = new DOMPoint(cx.baseVal.value, cy.baseVal.value);
        return figure.querySelector("polyline").isPointInStroke(mark);
    }""")
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert set(sizes) == {(b"594", b"841")}


def test_users_text_stays_text(show, tmp_path):
    quoted = "'" + MARKUP.replace("'", "''") + "'"
    plan = edited("rational-2024", ("RATIONAL AG", quoted), ("label: STI", f"label: {quoted}"))
    contracts, kpis = (
        (shipped.example_folder(plan.id) / name).read_text(encoding="utf-8")
        for name in ("contracts.yaml", "kpis.yaml")
    )
    inputs = inputs_of(plan, contracts.replace("Chair of the board", quoted), kpis)
    report(plan, inputs, 2025, tmp_path / "report.html")
    page = show(tmp_path / "report.html")
    assert page.inner_text(".issuer") == MARKUP
    assert page.locator("img, script").count() == 0


def test_a_diff_draws_old_and_new_on_one_chart(show, tmp_path):
    new, inputs, year = example("rational-2024")
    result = diff(load_plan("rational-2021"), new, (inputs, inputs), year)
    page = show(written(tmp_path, to_html(differences.document(result, in_full=False), "de")))
    assert page.locator("svg polyline").count() == 2
    assert page.locator("svg").count() == page.locator("polyline.dashed").count() == 1
    assert "2.750.000,00\t3.500.000,00\t+750.000,00" in page.inner_text("main")


def test_a_validation_shows_every_finding_of_every_plan(show, tmp_path):
    broken = tmp_path / "broken.yaml"
    text = shipped.complete_plans()["rational-2024"].read_text(encoding="utf-8")
    broken.write_text(text.replace("target: sti_target", "target: sti_targt"), encoding="utf-8")
    results = [
        validate(*example("manz-2021")),
        validate(load_plan("aumann-2021")),
        validate(broken),
    ]
    html = to_html(validation.document(results, lists_met=True, in_full=True))
    page = show(written(tmp_path, html))
    *texts, _notice = page.locator("section").all_inner_texts()
    for result, text in zip(results, texts, strict=True):
        assert ("Passed" if result.passed else "Failed") in text
        assert [each.id for each in result.findings if each.id not in text] == []
    assert "Did you mean 'sti_target'?" in text
