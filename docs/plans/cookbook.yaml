# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: cookbook
company: Example AG
note: Made-up rules and figures, one component for each recipe of the cookbook.
excerpt: true
currency: EUR

contract:
  target_amount: {type: money, at_least: 0}

kpis:
  margin: {type: percent}
  growth: {type: percent}
  cash_flow: {type: money}
  revenue: {type: money, above: 0}
  ebit: {type: money}
  ebit_target: {type: money}
  net_debt_ratio: {type: number}
  own_tsr: {type: percent}
  peer_tsrs: {type: list, of: percent, min_items: 2}

decisions:
  discretion: {type: percent, at_least: -20%, at_most: 20%, default: 0%}

values:
  yearly_factor:
    measure: margin
    curve:
      linear: {5%: 0%, 9%: 100%, 11%: 100%, 15%: 200%}
  award_earned: target_amount * yearly_factor

components:
  gated:
    kind: short_term
    only_if: cash_flow > 0
    target: target_amount
    criteria:
      margin:
        weight: 60%
        formula: yearly_factor
      growth:
        weight: 40%
        measure: growth
        curve:
          linear: {0%: 0%, 10%: 200%}
        cap: if(achievement.margin < 100%, 100%, 200%)

  against_a_loss:
    kind: short_term
    target: target_amount
    criteria:
      ebit:
        measure: 100% + (ebit - ebit_target) / abs(ebit_target)
        curve:
          linear: {80%: 50%, 100%: 100%, 120%: 150%}
          below: 0%

  of_maximum:
    kind: short_term
    target: target_amount
    values:
      share_of_maximum:
        measure: growth
        curve:
          linear: {2%: 25%, 5%: 50%, 8%: 100%}
          at_or_below: 0%
    amount: 200% * target * share_of_maximum

  modified:
    kind: short_term
    target: target_amount
    amount: target * (yearly_factor + discretion)
    floor: 0
    prorate: {by: days}

  by_matrix:
    kind: short_term
    target: target_amount
    criteria:
      grid:
        measure: margin
        across: growth
        curve:
          matrix:
            columns: [0%, 5%, 10%]
            rows:
              6%: [25%, 50%, 75%]
              10%: [50%, 100%, 125%]
              14%: [75%, 125%, 150%]
            interpolate: true
          below: 0%

  over_years:
    kind: long_term
    period: 3 years
    target: target_amount
    criteria:
      margins:
        weight: 50%
        formula: mean(yearly_factor[period])
      compound_growth:
        weight: 50%
        measure: (revenue[final_year] / revenue[year - 1]) ^ (1 / 3) - 100%
        curve:
          ladder: {5%: 50%, 10%: 100%, 15%: 150%}
          below: 0%

  by_rank:
    kind: long_term
    period: 3 years
    target: target_amount
    criteria:
      among_peers:
        measure: percentile_rank(own_tsr[final_year], peer_tsrs[final_year], 'inclusive')
        curve:
          linear: {25%: 50%, 50%: 100%, 75%: 150%}
          below: 0%

  paid_now:
    kind: short_term
    amount: 50% * award_earned
    due: year + 1

  deferred:
    kind: long_term
    period: 3 years
    only_if: all(net_debt_ratio[period] <= 3)
    amount: 50% * award_earned
    due:
      - {share: 50%, due: year + 3}
      - {share: 50%, due: year + 4}

examples:
  - name: A weak margin caps the growth criterion
    given: {target_amount: 100_000, cash_flow: 1, margin: 7%, growth: 10%}
    expect: {gated: 70_000}
  - name: Without cash flow there is no bonus
    given: {cash_flow: 0}
    expect: {gated: 0}
  - name: A loss of 12 million against a planned loss of 10 million is 80%
    given: {target_amount: 100_000, ebit: -12_000_000, ebit_target: -10_000_000}
    expect: {against_a_loss: 50_000}
  - name: A profit of 11 million against a planned 10 million is 110%
    given: {target_amount: 100_000, ebit: 11_000_000, ebit_target: 10_000_000}
    expect: {against_a_loss: 125_000}
  - name: Halfway from target to maximum
    given: {target_amount: 100_000, growth: 6.5%}
    expect: {of_maximum: 150_000}
  - name: The threshold itself pays nothing
    given: {target_amount: 100_000, growth: 2%}
    expect: {of_maximum: 0}
  - name: On the flat band, with ten points added, for 73 of 365 days
    member: {start: 2025-10-20}
    given: {target_amount: 100_000, margin: 10.5%, discretion: 10%}
    expect: {modified: 22_000}
  - name: In the middle of four cells
    given: {target_amount: 100_000, margin: 12%, growth: 7.5%}
    expect: {by_matrix: 125_000}
  - name: Short of the first column
    given: {target_amount: 100_000, margin: 12%, growth: -1%}
    expect: {by_matrix: 0}
  - name: Growth of exactly 10% a year reaches the rung
    given: {target_amount: 100_000}
    years:
      2024: {revenue: 1_000_000}
      2025: {margin: 5%}
      2026: {margin: 10%}
      2027: {margin: 13%, revenue: 1_331_000}
    expect: {over_years.margins: 83.33%, over_years.compound_growth: 100%, over_years: 91_666.67}
  - name: Three of four peers are beaten
    given: {target_amount: 100_000, own_tsr: 26%, peer_tsrs: [-5%, 10%, 25%, 40%]}
    expect: {by_rank: 150_000}
  - name: One bad year costs the deferred half
    given: {target_amount: 100_000, margin: 10%, net_debt_ratio: 2}
    years:
      2027: {net_debt_ratio: 3.1}
    expect: {paid_now: 50_000, deferred: 0}
