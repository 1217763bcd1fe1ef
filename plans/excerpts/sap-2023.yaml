# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: sap-2023
company: SAP SE
title:
  en: STI and LTI factors, from the Compensation Report 2023
  de: STI- und LTI-Faktoren, nach dem Vergütungsbericht 2023
note:
  en: An excerpt that reproduces published calculations. The inputs' names are our own.
  de: >-
    Ein Auszug, der veröffentlichte Berechnungen nachvollzieht. Die Bezeichnungen der Eingaben sind
    selbst gewählt.
excerpt: true
currency: EUR

contract:
  sti_target: {type: money, at_least: 0, label: {en: STI target amount, de: STI-Zielbetrag}}

kpis:
  financial_a:
    type: percent
    at_least: 0
    label: {en: First financial achievement, de: Erste finanzielle Zielerreichung}
  financial_b:
    type: percent
    at_least: 0
    label: {en: Second financial achievement, de: Zweite finanzielle Zielerreichung}
  financial_c:
    type: percent
    at_least: 0
    label: {en: Third financial achievement, de: Dritte finanzielle Zielerreichung}
  other_a:
    type: percent
    at_least: 0
    label: {en: First other achievement, de: Erste sonstige Zielerreichung}
  other_b:
    type: percent
    at_least: 0
    label: {en: Second other achievement, de: Zweite sonstige Zielerreichung}
  other_c:
    type: percent
    at_least: 0
    label: {en: Third other achievement, de: Dritte sonstige Zielerreichung}
  tsr:
    type: percent
    at_least: -100%
    label:
      en: Total shareholder return over the period
      de: Aktienrendite (TSR) in der Performance-Periode
  tsr_percentile:
    type: percent
    at_least: 0
    at_most: 100%
    label: {en: Percentile among the peers, de: Perzentil in der Vergleichsgruppe}
  first_revenue:
    type: money
    at_least: 0
    label: {en: First revenue figure, de: Erste Umsatzkennzahl}
  first_revenue_target:
    type: money
    above: 0
    label: {en: Its target for three years, de: Dreijahresziel der ersten Umsatzkennzahl}
  second_revenue:
    type: money
    at_least: 0
    label: {en: Second revenue figure, de: Zweite Umsatzkennzahl}
  second_revenue_target:
    type: money
    above: 0
    label: {en: Its target for three years, de: Dreijahresziel der zweiten Umsatzkennzahl}
  third_factor:
    type: percent
    at_least: 0
    at_most: 150%
    label: {en: Third financial factor, de: Dritter finanzieller Faktor}
  payout_price: {type: price, label: {en: Share price at payout, de: Kurs bei Auszahlung}}

decisions:
  market_units:
    type: count
    default: 0
    label: {en: Market units granted, de: Zugeteilte marktbezogene Stücke}
  financial_units:
    type: count
    default: 0
    label: {en: Financial units granted, de: Zugeteilte finanzbezogene Stücke}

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
      a:
        label: {en: First financial goal, de: Erstes finanzielles Ziel}
        weight: 30%
        formula: financial_a
      b:
        label: {en: Second financial goal, de: Zweites finanzielles Ziel}
        weight: 25%
        formula: financial_b
      c:
        label: {en: Third financial goal, de: Drittes finanzielles Ziel}
        weight: 25%
        formula: financial_c
      others:
        label: {en: Other goals, de: Sonstige Ziele}
        weight: 20%
        criteria:
          first:
            label: {en: First other goal, de: Erstes sonstiges Ziel}
            weight: 100% / 3
            formula: other_a
          second:
            label: {en: Second other goal, de: Zweites sonstiges Ziel}
            weight: 100% / 3
            formula: other_b
          third:
            label: {en: Third other goal, de: Drittes sonstiges Ziel}
            weight: 100% / 3
            formula: other_c
    values:
      factor:
        label: {en: STI factor, de: STI-Faktor}
        only_if: achievement >= 50%
        formula: achievement
        cap: 140%
        round_to: 0.1%
    amount: target * factor

  market:
    kind: long_term
    label: {en: Market units, de: Marktbezogene virtuelle Aktien}
    source: LTI
    form: virtual_shares
    period: 3 years
    granted_if: market_units > 0
    criteria:
      relative_tsr:
        label: {en: Relative TSR, de: Relativer TSR}
        measure: tsr_percentile[final_year]
        curve:
          linear: {25%: 50%, 50%: 100%, 75%: 150%}
          below: 0%
        cap: if(tsr[final_year] > 0%, 150%, 100%)
    values:
      units:
        label: {en: Market units earned, de: Erdiente marktbezogene Stücke}
        formula: market_units * achievement
    amount: units * payout_price[final_year + 1]

  financial:
    kind: long_term
    label: {en: Financial units, de: Finanzbezogene virtuelle Aktien}
    source: LTI
    form: virtual_shares
    period: 3 years
    granted_if: financial_units > 0
    criteria:
      first:
        label: {en: First revenue goal, de: Erstes Umsatzziel}
        weight: 100% / 3
        measure: sum(first_revenue[period]) / first_revenue_target
        curve: revenue
      second:
        label: {en: Second revenue goal, de: Zweites Umsatzziel}
        weight: 100% / 3
        measure: sum(second_revenue[period]) / second_revenue_target
        curve: revenue
      third:
        label: {en: Third financial criterion, de: Drittes finanzielles Kriterium}
        weight: 100% / 3
        formula: third_factor[final_year]
    values:
      units:
        label: {en: Financial units earned, de: Erdiente finanzbezogene Stücke}
        formula: financial_units * achievement
    amount: units * payout_price[final_year + 1]

examples:
  - name: {en: The published STI, de: Der veröffentlichte STI}
    given:
      sti_target: 1_900_000
      financial_a: 110.2%
      financial_b: 119.2%
      financial_c: 125.8%
      other_a: 100.0%
      other_b: 111.4%
      other_c: 100.0%
    expect: {sti.factor: 115.1%, sti: 2_186_900}
  - name: {en: TSR of +10% at the 55th percentile, de: TSR von +10 % im 55. Perzentil}
    given: {market_units: 1_000, tsr: 10%, tsr_percentile: 55%}
    expect: {market.units: 1_100}
  - name: {en: TSR of +18% at the 80th percentile, de: TSR von +18 % im 80. Perzentil}
    given: {market_units: 1_000, tsr: 18%, tsr_percentile: 80%}
    expect: {market.units: 1_500}
  - name: {en: TSR of -5% at the 60th percentile, de: TSR von -5 % im 60. Perzentil}
    given: {market_units: 1_000, tsr: -5%, tsr_percentile: 60%}
    expect: {market.units: 1_000}
  - name: {en: TSR of -5% at the 20th percentile, de: TSR von -5 % im 20. Perzentil}
    given: {market_units: 1_000, tsr: -5%, tsr_percentile: 20%}
    expect: {market.units: 0}
  - name:
      en: Factors of 100%, 125% and 150%, from made-up revenues
      de: Faktoren von 100 %, 125 % und 150 %, aus fiktiven Umsätzen
    given:
      financial_units: 1_000
      first_revenue: 100
      first_revenue_target: 300
      second_revenue: 105
      second_revenue_target: 300
      third_factor: 150%
    expect: {financial.units: 1_250}
  - name:
      en: Factors of 0%, 65% and 100%, from made-up revenues
      de: Faktoren von 0 %, 65 % und 100 %, aus fiktiven Umsätzen
    given:
      financial_units: 1_000
      first_revenue: 89
      first_revenue_target: 300
      second_revenue: 93
      second_revenue_target: 300
      third_factor: 100%
    expect: {financial.units: 550}
  - name:
      en: The published three-year sums in millions, split over the years at will
      de: Die veröffentlichten Dreijahressummen in Millionen, frei auf die Jahre verteilt
    given: {first_revenue_target: 33_000, second_revenue_target: 94_000}
    years:
      2025: {first_revenue: 10_000, second_revenue: 28_000}
      2026: {first_revenue: 10_000, second_revenue: 28_000}
      2027: {first_revenue: 10_202, second_revenue: 30_859}
    expect: {financial.first: 57.61%, financial.second: 62.02%}
