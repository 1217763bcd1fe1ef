from datetime import date, timedelta

import holidays

from planengine.inputs.exchange import is_trading_day


def test_the_calendar_agrees_with_the_holidays_package():
    closed = holidays.financial_holidays("XETR", years=range(2019, 2040))
    days = (date(2019, 1, 1) + timedelta(n) for n in range(21 * 365))
    assert [d for d in days if is_trading_day(d) != (d.weekday() < 5 and d not in closed)] == []
