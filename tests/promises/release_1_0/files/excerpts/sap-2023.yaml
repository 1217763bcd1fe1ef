# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: sap-2023
company: SAP SE
title: STI and LTI factors, from the Compensation Report 2023
note: An excerpt that reproduces published calculations. The inputs' names are our own.
excerpt: true
currency: EUR

contract:
  sti_target: {type: money, at_least: 0, label: STI target amount}

kpis:
  financial_a: {type: percent, at_least: 0, label: First financial achievement}
  financial_b: {type: percent, at_least: 0, label: Second financial achievement}
  financial_c: {type: percent, at_least: 0, label: Third financial achievement}
  other_a: {type: percent, at_least: 0, label: First other achievement}
  other_b: {type: percent, at_least: 0, label: Second other achievement}
  other_c: {type: percent, at_least: 0, label: Third other achievement}
  tsr: {type: percent, at_least: -100%, label: Total shareholder return over the period}
  tsr_percentile: {type: percent, at_least: 0, at_most: 100%, label: Percentile among the peers}
  first_revenue: {type: money, at_least: 0, label: First revenue figure}
  first_revenue_target: {type: money, above: 0, label: Its target for three years}
  second_revenue: {type: money, at_least: 0, label: Second revenue figure}
  second_revenue_target: {type: money, above: 0, label: Its target for three years}
  third_factor: {type: percent, at_least: 0, at_most: 150%, label: Third financial factor}
  payout_price: {type: price, label: Share price at payout}

decisions:
  market_units: {type: count, default: 0, label: Market units granted}
  financial_units: {type: count, default: 0, label: Financial units granted}

curves:
  revenue:
    linear: {90%: 50%, 100%: 100%, 110%: 150%}
    below: 0%

components:
  sti:
    kind: short_term
    label: STI
    source: STI
    target: sti_target
    criteria:
      a: {weight: 30%, formula: financial_a}
      b: {weight: 25%, formula: financial_b}
      c: {weight: 25%, formula: financial_c}
      others:
        weight: 20%
        criteria:
          first: {weight: 100% / 3, formula: other_a}
          second: {weight: 100% / 3, formula: other_b}
          third: {weight: 100% / 3, formula: other_c}
    values:
      factor:
        only_if: achievement >= 50%
        formula: achievement
        cap: 140%
        round_to: 0.1%
    amount: target * factor

  market:
    kind: long_term
    label: Market units
    source: LTI
    form: virtual_shares
    period: 3 years
    granted_if: market_units > 0
    criteria:
      relative_tsr:
        measure: tsr_percentile[final_year]
        curve:
          linear: {25%: 50%, 50%: 100%, 75%: 150%}
          below: 0%
        cap: if(tsr[final_year] > 0%, 150%, 100%)
    values:
      units: market_units * achievement
    amount: units * payout_price[final_year + 1]

  financial:
    kind: long_term
    label: Financial units
    source: LTI
    form: virtual_shares
    period: 3 years
    granted_if: financial_units > 0
    criteria:
      first:
        weight: 100% / 3
        measure: sum(first_revenue[period]) / first_revenue_target
        curve: revenue
      second:
        weight: 100% / 3
        measure: sum(second_revenue[period]) / second_revenue_target
        curve: revenue
      third:
        weight: 100% / 3
        formula: third_factor[final_year]
    values:
      units: financial_units * achievement
    amount: units * payout_price[final_year + 1]

examples:
  - name: The published STI
    given:
      sti_target: 1_900_000
      financial_a: 110.2%
      financial_b: 119.2%
      financial_c: 125.8%
      other_a: 100.0%
      other_b: 111.4%
      other_c: 100.0%
    expect: {sti.factor: 115.1%, sti: 2_186_900}
  - name: TSR of +10% at the 55th percentile
    given: {market_units: 1_000, tsr: 10%, tsr_percentile: 55%}
    expect: {market.units: 1_100}
  - name: TSR of +18% at the 80th percentile
    given: {market_units: 1_000, tsr: 18%, tsr_percentile: 80%}
    expect: {market.units: 1_500}
  - name: TSR of -5% at the 60th percentile
    given: {market_units: 1_000, tsr: -5%, tsr_percentile: 60%}
    expect: {market.units: 1_000}
  - name: TSR of -5% at the 20th percentile
    given: {market_units: 1_000, tsr: -5%, tsr_percentile: 20%}
    expect: {market.units: 0}
  - name: Factors of 100%, 125% and 150%, from made-up revenues
    given:
      financial_units: 1_000
      first_revenue: 100
      first_revenue_target: 300
      second_revenue: 105
      second_revenue_target: 300
      third_factor: 150%
    expect: {financial.units: 1_250}
  - name: Factors of 0%, 65% and 100%, from made-up revenues
    given:
      financial_units: 1_000
      first_revenue: 89
      first_revenue_target: 300
      second_revenue: 93
      second_revenue_target: 300
      third_factor: 100%
    expect: {financial.units: 550}
  - name: The published three-year sums in millions, split over the years at will
    given: {first_revenue_target: 33_000, second_revenue_target: 94_000}
    years:
      2025: {first_revenue: 10_000, second_revenue: 28_000}
      2026: {first_revenue: 10_000, second_revenue: 28_000}
      2027: {first_revenue: 10_202, second_revenue: 30_859}
    expect: {financial.first: 57.61%, financial.second: 62.02%}
