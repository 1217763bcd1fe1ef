"""What the dials move, without a browser."""

import os
import re
import shutil
from pathlib import Path

import pytest

from planengine import shipped
from planengine.document.model import StepsOf
from planengine.reports.report import report_company
from planengine_cli.options import YearSources
from planengine_cli.workbench.jobs.check import effect_of_edit, findings
from planengine_cli.workbench.jobs.controls import controls
from planengine_cli.workbench.jobs.figures import figures
from planengine_cli.workbench.jobs.files import download
from planengine_cli.workbench.jobs.loading import company_of
from planengine_cli.workbench.jobs.movable import movables, value_of
from planengine_cli.workbench.jobs.survey import survey
from planengine_cli.workbench.request import PlanText, Spot, WhatIfValue
from planengine_cli.workbench.session import Session
from serving import rewrite
from support import PLANS, refusal


def opened(name, language="en", **given):
    session = Session(language)
    session.open(str(name), YearSources(**given))
    session.apply_survey(survey(session.request()))
    return session


def own(folder, **given):
    files = {name: folder / f"{name}.yaml" for name in ("contracts", "kpis")}
    return opened(folder / "plan.yaml", **files, **given)


def moved(session, moves, steps_of=None):
    typed = tuple((spot, WhatIfValue(text, text)) for spot, text in moves.items())
    return figures(session.request(), typed, steps_of)


def amounts(found, label):
    return re.findall(rf">{label}</td>.*?<button>(.*?)</button>", found.awards, re.DOTALL)


@pytest.mark.parametrize("name", [*PLANS, *shipped.companies()])
def test_each_stop_of_each_dial_is_read_as_it_is_shown(name):
    session = opened(name, "de")
    session.member = next(iter(session.survey.members))
    request = session.request()
    known = movables(company_of(request), request.year)
    dials = controls(request).dials
    assert len(dials) > 3
    for dial in dials:
        for stop in dial.stops[:: max(1, len(dial.stops) // 8)]:
            value = value_of(stop.typed, known[dial.spot], "EUR", "de")
            assert value_of(stop.shown, known[dial.spot], "EUR", "de") == value


@pytest.mark.parametrize("name", [*PLANS, *shipped.companies()])
def test_the_files_own_values_as_what_ifs_change_nothing(name):
    session = opened(name)
    session.member = next(iter(session.survey.members))
    dials = [each for each in controls(session.request()).dials if each.in_the_files.typed]
    found = moved(session, {each.spot: each.in_the_files.typed for each in dials})
    assert found.effect.startswith("No total changes")


def test_one_goal_moves_and_the_other_stays():
    found = moved(opened("manz-2021"), {Spot("sti_goals", 2021, None, 0, "achievement"): "50%"})
    # The target is 60,000, and 60% × 50% + 40% × 80% = 62%.
    assert amounts(found, "Non-financial STI")[0] == "37,200.00"
    assert found.what_if == "Emissions: Achievement (2021) = 50%"


def test_a_members_own_value_stays_when_the_companys_moves(folder):
    own_ebit = "    years: {2025: {ebit: 50_000_000}}\n  - id: cfo"
    rewrite(folder / "contracts.yaml", "  - id: cfo", own_ebit)
    rewrite(folder / "contracts.yaml", "2025-04-01", "2025-01-01")
    found = moved(own(folder), {Spot("ebit", 2025): "60,000,000"})
    assert amounts(found, "STI") == ["300,000.00", "300,000.00"]  # 100% of 300,000; 150% of 200,000


def test_figures_to_come_close_an_open_award_and_the_maximum_follows(folder):
    rewrite(folder / "plan.yaml", "chair: 2_000_000", "chair: 1_900_000")
    session = own(folder, member=["ceo"])
    assert amounts(moved(session, {}), "LTI") == ["open"]
    moves = {Spot("roce", year): "14%" for year in range(2025, 2029)}
    # 750,000 + 375,000 + 900,000 is 125,000 too much.
    assert amounts(moved(session, moves), "LTI") == ["775,000.00"]
    assert "125,000.00" in moved(session, moves, StepsOf("ceo", "maximum")).beside


def test_a_missing_figure_has_a_dial_that_mends_the_year(folder):
    rewrite(folder / "kpis.yaml", "ebit: 55_000_000, ", "")
    session = own(folder)
    assert "ebit" in refusal(moved, session, {}).lower()
    assert Spot("ebit", 2025) in [each.spot for each in controls(session.request()).dials]
    found = moved(session, {Spot("ebit", 2025): "50,000,000"})
    assert (amounts(found, "STI")[0], found.effect) == ("300,000.00", "")


def test_without_contracts_a_plan_is_still_checked_and_compared(folder):
    request, path = opened(folder / "plan.yaml").request(), folder / "plan.yaml"
    old = PlanText(path, path.read_text(encoding="utf-8"))
    new = PlanText(path, old.text.replace("chair: 2_000_000", "chair: 2_500_000"))
    assert "--contracts" in refusal(figures, request, (), None)
    assert "left out here" in findings(request, old, in_full=False)
    sentences, euros = effect_of_edit(request, old, new)
    assert "rises from 2,000,000 to 2,500,000" in sentences
    assert "left out here" in euros


@pytest.mark.parametrize(("language", "typed"), [("de", "560.000"), ("en", "560,000")])
def test_a_figure_is_read_as_the_pages_language_writes_it(folder, language, typed):
    (read,) = moved(own(folder, language=language), {Spot("ebit", 2025): typed}).moves.values()
    assert read.setting == WhatIfValue(typed, "560_000")


def test_a_member_who_has_not_joined_yet_says_nothing_of_the_others(folder):
    found = moved(own(folder, member=["cfo"], year=2024), {})
    assert "The member who is chosen has no awards for 2024." in found.awards


def test_the_supervisory_board_is_offered_none_of_the_managements_figures():
    session = opened("example")
    people = company_of(session.request()).people.values()
    session.member = next(each.id for each in people if each.body == "supervisory")
    names = {each.spot.name for each in controls(session.request()).dials}
    assert names and "ebit" not in names


def test_a_file_that_is_saved_while_it_is_first_read_is_read_again(folder):
    session, kpis = Session("en"), folder / "kpis.yaml"
    session.open(
        str(folder / "plan.yaml"), YearSources(contracts=folder / "contracts.yaml", kpis=kpis)
    )
    found = survey(session.request())
    rewrite(kpis, "ebit: 55_000_000", "ebit: 50_000_000")
    os.utime(kpis, ns=(found.began + 10**9,) * 2)  # a file system's clock may be coarse
    session.apply_survey(found)
    assert [session.check_for_changed_files() for _ in range(2)] == [True, False]
    assert amounts(moved(session, {}), "STI")[0] == "300,000.00"


def test_a_dial_does_not_pass_off_a_default_or_a_what_if_as_the_files_value():
    session = opened("manz-2021", member=["ceo"], what_if=["ebit=1_000_000"])
    told = {
        x.spot.name: x.unmoved for x in controls(session.request()).dials if x.spot.year == 2021
    }
    assert [told[name] for name in ("malus_sti", "ebit", "revenue")] == [
        "The plan's default: 0%",
        "From --set: 1,000,000",
        "In the files: 250,000,000",
    ]


def test_a_typo_in_the_editor_changes_neither_the_year_nor_the_member():
    session = opened("volkswagen")
    session.member = "cfo"
    session.draft().text += "typo: ["
    session.apply_survey(survey(session.request()))
    assert (session.request().year, session.member) == (2023, "cfo")


def test_a_check_says_when_the_chosen_member_is_not_under_the_plan():
    session = opened("example")
    session.member, draft = "old_ceo", session.draft()
    assert "left out here" in findings(session.request(), PlanText(draft.path, draft.text), False)


def test_a_copy_that_stands_in_follows_its_file_while_another_plan_is_open(tmp_path):
    folder = shutil.copytree(shipped.companies()["example"].parent, tmp_path / "company")
    session = opened(folder)
    session.draft()
    session.save_copy("copy")
    session.plan, session.member = folder / "system-2021.yaml", "cfo"
    session.check_for_changed_files()
    rewrite(folder / "copy.yaml", "20% * base_salary", "30% * base_salary ")
    assert session.check_for_changed_files()
    assert amounts(moved(session, {}), "Pension contribution") == ["135,000.00"]  # of 450,000


@pytest.mark.parametrize("name", ["rational-2024", "example"])
def test_the_annex_to_download_is_the_one_that_report_writes(name, tmp_path):
    session = opened(name)
    request = session.request()
    report_company(company_of(request), request.year, annex=tmp_path / "annex.html")
    made = download(request, "annex", Path("annex.html"), session.plan)
    assert made.content == (tmp_path / "annex.html").read_bytes()
