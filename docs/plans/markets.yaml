# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: markets
company: Example AG
note: Made-up rules and figures, for the cookbook's recipes on prices and currencies.
excerpt: true
currency: EUR

contract:
  salary: {type: money, at_least: 0}
  lti_target: {type: money, at_least: 0}

series:
  mdax: {type: index, label: MDAX}
  peer_group: {type: peers}
  dollar: {type: rate, label: US dollars for one euro}

exchange_rates:
  USD:
    divide_by: mean_close_before(year_start(year), 20, dollar)

components:
  salary: {kind: salary, amount: salary, prorate: true}

  by_tsr:
    kind: long_term
    period: 3 years
    target: lti_target
    values:
      own: tsr(year_start(year), period_end, 30)
    criteria:
      among_peers:
        weight: 50%
        measure: percentile_rank(own, tsr(year_start(year), period_end, 30, peer_group), 'inclusive')
        curve:
          linear: {25%: 50%, 50%: 100%, 75%: 150%}
          below: 0%
      against_index:
        weight: 50%
        measure: own - tsr(year_start(year), period_end, 30, mdax)
        curve:
          linear: {-20%: 0%, 0%: 100%, 20%: 200%}

  phantom_shares:
    kind: long_term
    form: virtual_shares
    period: 3 years
    target: lti_target
    values:
      end_price: mean_close_before(period_end + 1, 30) * split_factor(year_start(year), period_end)
    units:
      granted: target / mean_close_before(year_start(year), 30)
      rounding: nearest
      price: end_price + dividends_paid(year_start(year), period_end)
    due: year + 3

examples:
  - name: A dividend of 2.00 reinvested at 40.00, then a split in two
    year: 2021
    given: {lti_target: 100_000}
    prices:
      closes: {2020-10-01: 50.00, 2022-01-03: 40.00, 2023-01-02: 30.00, 2024-01-31: 30.00}
      dividends: {2022-05-16: 2.00}
      splits: {2023-01-02: 2 for 1}
    series:
      mdax: {closes: {2020-10-01: 25000, 2023-01-02: 29000, 2024-01-31: 29000}}
    peers:
      peer_group:
        first: {closes: {2020-10-01: 10.00, 2023-01-02: 9.00, 2024-01-31: 9.00}}
        second: {closes: {2020-10-01: 80.00, 2023-01-02: 100.00, 2024-01-31: 100.00}}
        third: {closes: {2020-10-01: 20.00, 2023-01-02: 30.00, 2024-01-31: 30.00}, currency: USD}
        fourth:
          closes: {2020-10-01: 50.00, 2023-01-02: 60.00, 2024-01-31: 60.00}
          dividends: {2021-05-17: 5.00}
    expect:
      by_tsr.own: 26%
      by_tsr.among_peers: 100%
      by_tsr.against_index: 150%
      by_tsr: 125_000
      phantom_shares: 124_000
  - name: A salary in dollars, at 1.25 to the euro
    given: {salary: 1_000_000 USD}
    series:
      dollar: {closes: {2024-10-01: 1.25, 2025-01-31: 1.25}}
    expect: {salary: 800_000}
