# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: asml-2024
company: ASML Holding N.V.
title: The STI and one LTI measure, from the Annual Report 2024
note: >-
  An excerpt that reproduces published calculations. The inputs' names and the target amounts
  are our own, and the payout points of the EBIT margin are inferred from the published result.
excerpt: true
currency: EUR

contract:
  sti_target: {type: money, at_least: 0, label: STI target amount}
  energy_target: {type: money, at_least: 0, label: Part of the LTI target that energy decides}

kpis:
  ebit: {type: money, label: EBIT}
  sales: {type: money, above: 0, label: Sales}
  customer_achievement: {type: percent, at_least: 0, label: Customer achievement}
  technology_score: {type: number, at_least: 0, label: Technology score}
  energy_use: {type: number, at_least: 0, label: Energy use}

components:
  sti:
    kind: short_term
    label: STI
    source: STI
    target: sti_target
    criteria:
      ebit_margin:
        weight: 60%
        measure: ebit / sales
        curve:
          linear: {27.0%: 50%, 29.5%: 100%, 32.0%: 150%}
          below: 0%
      customer:
        weight: 20%
        formula: customer_achievement
      technology:
        weight: 20%
        measure: technology_score
        curve:
          linear: {4: 50%, 6: 100%, 10: 150%}
          below: 0%

  energy:
    kind: long_term
    label: LTI, energy part
    source: LTI
    period: 3 years
    target: energy_target
    criteria:
      energy:
        measure: energy_use[final_year]
        curve:
          linear: {7.0: 50%, 6.5: 100%, 6.0: 200%}
          above: 0%

examples:
  - name: The published STI
    given:
      sti_target: 1_000_000
      ebit: 9_023_000_000
      sales: 28_263_000_000
      customer_achievement: 110.2%
      technology_score: 8.0
    expect: {sti.ebit_margin: 148.5%, sti.technology: 125%, sti.achievement: 136.1%}
  - name: The published energy result, on a falling curve
    given: {energy_target: 100_000, energy_use: 5.9}
    expect: {energy.achievement: 200%, energy: 200_000}
