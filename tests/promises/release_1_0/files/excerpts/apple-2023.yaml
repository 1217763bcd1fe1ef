# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: apple-2023
company: Apple Inc.
title: The annual cash incentive, from the proxy statement for fiscal 2023
note: An excerpt that reproduces a published calculation. Names and target amount are our own.
excerpt: true
currency: USD
fiscal_year_ends: september

contract:
  bonus_target: {type: money, at_least: 0, label: Target amount}

kpis:
  sales: {type: money, at_least: 0, label: Net sales}
  operating_income: {type: money, label: Operating income}

decisions:
  modifier: {type: percent, above: -100%, default: 0%, label: Modifier}

components:
  bonus:
    kind: short_term
    label: Annual cash incentive
    source: Annual cash incentive
    target: bonus_target
    criteria:
      sales:
        weight: 50%
        measure: sales
        curve:
          linear: {350_000_000_000: 50%, 370_000_000_000: 100%, 395_000_000_000: 200%}
          below: 0%
      operating_income:
        weight: 50%
        measure: operating_income
        curve:
          linear: {91_800_000_000: 50%, 104_100_000_000: 100%, 117_000_000_000: 200%}
          below: 0%
    values:
      payout:
        formula: achievement * (100% + modifier)
        cap: 200%
    amount: target * payout

examples:
  - name: The published result
    year: 2023
    given:
      bonus_target: 1_000_000
      sales: 383_300_000_000
      operating_income: 114_300_000_000
      modifier: 7.5%
    expect: {bonus.achievement: 166.1%, bonus.payout: 178.6%}
