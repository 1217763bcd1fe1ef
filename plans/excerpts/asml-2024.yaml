# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: asml-2024
company: ASML Holding N.V.
title:
  en: The STI and one LTI measure, from the Annual Report 2024
  de: Der STI und ein Leistungskriterium des LTI, nach dem Geschäftsbericht 2024
note:
  en: >-
    An excerpt that reproduces published calculations. The inputs' names and the target amounts are
    our own, and the payout points of the EBIT margin are inferred from the published result.
  de: >-
    Ein Auszug, der veröffentlichte Berechnungen nachvollzieht. Die Bezeichnungen der Eingaben und
    die Zielbeträge sind selbst gewählt; die Auszahlungssätze zur EBIT-Marge sind aus dem
    veröffentlichten Ergebnis abgeleitet.
excerpt: true
currency: EUR

contract:
  sti_target: {type: money, at_least: 0, label: {en: STI target amount, de: STI-Zielbetrag}}
  energy_target:
    type: money
    at_least: 0
    label:
      en: Part of the LTI target that energy decides
      de: Auf Energie entfallender Teil des LTI-Zielbetrags

kpis:
  ebit: {type: money, label: EBIT}
  sales: {type: money, above: 0, label: {en: Sales, de: Umsatz}}
  customer_achievement:
    type: percent
    at_least: 0
    label: {en: Customer achievement, de: Zielerreichung Kunden}
  technology_score:
    type: number
    at_least: 0
    label: {en: Technology score, de: Punktwert Technologie}
  energy_use: {type: number, at_least: 0, label: {en: Energy use, de: Energieverbrauch}}

components:
  sti:
    kind: short_term
    label: STI
    source: STI
    target: sti_target
    criteria:
      ebit_margin:
        label: {en: EBIT margin, de: EBIT-Marge}
        weight: 60%
        measure: ebit / sales
        curve:
          linear: {27.0%: 50%, 29.5%: 100%, 32.0%: 150%}
          below: 0%
      customer:
        label: {en: Customer goal, de: Kundenziel}
        weight: 20%
        formula: customer_achievement
      technology:
        label: {en: Technology goal, de: Technologieziel}
        weight: 20%
        measure: technology_score
        curve:
          linear: {4: 50%, 6: 100%, 10: 150%}
          below: 0%

  energy:
    kind: long_term
    label:
      en: LTI, energy part
      de: LTI, Teil Energie
    source: LTI
    period: 3 years
    target: energy_target
    criteria:
      energy:
        label: {en: Energy goal, de: Energieziel}
        measure: energy_use[final_year]
        curve:
          linear: {7.0: 50%, 6.5: 100%, 6.0: 200%}
          above: 0%

examples:
  - name: {en: The published STI, de: Der veröffentlichte STI}
    given:
      sti_target: 1_000_000
      ebit: 9_023_000_000
      sales: 28_263_000_000
      customer_achievement: 110.2%
      technology_score: 8.0
    expect: {sti.ebit_margin: 148.5%, sti.technology: 125%, sti.achievement: 136.1%}
  - name:
      en: The published energy result, on a falling curve
      de: Das veröffentlichte Ergebnis zum Energieverbrauch, auf fallender Kurve
    given: {energy_target: 100_000, energy_use: 5.9}
    expect: {energy.achievement: 200%, energy: 200_000}
