import math
from datetime import date

import numpy as np
import pytest
from pytest import approx
from quicktions import Fraction

from planengine.files.quotes import Quote
from planengine.inputs.prices import Prices
from planengine.language.declarations import Window
from planengine.simulation.draws import future_for
from planengine.simulation.model import DrawModel
from planengine.simulation.paths import Paths
from planengine.simulation.sampler import Sampler
from planengine.simulation.varied import Setting
from support import example

COUNT = 40_000


@pytest.fixture
def drawn(scenarios_of):
    def columns(text, plan_id="rational-2024"):
        setting = Setting(*example(plan_id))
        scenarios = scenarios_of(setting.plan, text)
        future = future_for(scenarios, setting)
        sampler = Sampler(scenarios, DrawModel(setting, scenarios, future).drawn, future)
        ((found, _),) = sampler.chunks(COUNT, 1, COUNT)
        return {f"{x.input.name} {x.year or ''}".strip(): column for x, column in found.items()}

    return columns


def correlation(left, right):
    return np.corrcoef(left, right)[0, 1]


@pytest.mark.parametrize(
    ("entry", "mean", "sd"),
    [
        ("normal: {mean: 100, sd: 20}", 100, 20),
        ("lognormal: {mean: 100, sd: 50}", 100, 50),
        ("uniform: {from: 40, to: 160}", 100, 120 / math.sqrt(12)),
        ("triangular: {from: 0, likeliest: 30, to: 120}", 50, math.sqrt(650)),
        ("one_of: {200: 25%, 0: 75%, 7: 0%}", 50, math.sqrt(7_500)),
        ("uniform: {from: 0, to: 200}, at_most: 100", 75, math.sqrt(3_125 / 3)),
    ],
)
def test_a_distribution_has_its_mean_and_deviation(drawn, entry, mean, sd):
    (column,) = drawn(f"distributions: {{profit_after_tax: {{{entry}}}}}").values()
    assert (column.mean(), column.std()) == approx((mean, sd), rel=0.02)
    assert (column == np.round(column, 2)).all()


@pytest.mark.parametrize(("years", "link"), [("independent", 0), ("70%", 0.7), ("same", 1)])
def test_correlations_within_a_year_and_across_years(drawn, years, link):
    found = drawn(f"""
        distributions:
          profit_after_tax: {{normal: {{mean: 100, sd: 20}}}}
          roce: {{normal: {{mean: 35%, sd: 3%}}, years: {years}}}
        correlations: [{{between: [roce, profit_after_tax], is: -60%}}]
    """)
    profit, first, last = found["profit_after_tax 2025"], found["roce 2025"], found["roce 2027"]
    assert correlation(first, last) == approx(link, abs=0.015)
    assert correlation(profit, first) == approx(-0.6, abs=0.015)
    assert correlation(profit, last) == approx(-0.6 * link, abs=0.015)


def test_a_path_has_its_growth_volatility_and_correlation(drawn):
    text = """
        distributions: {ebt: {normal: {mean: 100, sd: 20}}}
        share_price: {after: 2025-01-15, start: 40, growth: 21%, volatility: 30%, volume: 9_000}
        correlations: [{between: [ebt, share_price], is: 50%}]
    """
    found = drawn(text, "aumann-2021")
    years = (date(2025, 7, 15) - date(2025, 1, 15)).days / 365.25
    assert found["close"].mean() == approx(40 * 1.21**years, rel=0.005)
    assert np.log(found["close"]).std() == approx(0.3 * math.sqrt(years), rel=0.015)
    assert correlation(np.log(found["close"]), found["ebt 2021"]) == approx(0.5, abs=0.015)


@pytest.mark.parametrize("volume", [0, 2_000_000, 10**9])
def test_a_paths_figures_are_those_of_a_price_file_with_its_closes(scenarios_of, volume):
    setting = Setting(*example("aumann-2021"))
    text = "share_price: {after: 2021-07-01, growth: 30%, volatility: 50%, volume: 10_000}"
    future = future_for(scenarios_of(setting.plan, text), setting)
    first, last = date(2021, 6, 15), date(2022, 3, 1)
    windows = [Window(future.days[0], last), Window(last, last), Window(first, last, 90, volume)]
    paths, ends = Paths(future, windows), np.array([-1, 0.5, 2])
    figures = paths.figures(ends, np.random.default_rng(1))
    daily = np.random.default_rng(1).standard_normal((len(ends), paths.days_ahead))
    for row, closes in enumerate(paths.closes(ends, daily)):
        pairs = zip(future.quotes, closes, strict=False)
        quotes = [Quote(x.day, Fraction(f"{close:.2f}"), x.volume) for x, close in pairs]
        assert quotes[: future.known] == future.quotes[: future.known]
        for window in windows:
            expected = Prices(quotes, future.place).figure(window)
            assert figures[window][row] == approx(float(expected), abs=1e-6)
