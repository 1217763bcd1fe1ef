# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: apple-2023
company: Apple Inc.
title:
  en: The annual cash incentive, from the proxy statement for fiscal 2023
  de: Der Jahresbonus, nach dem Proxy Statement für das Geschäftsjahr 2023
note:
  en: An excerpt that reproduces a published calculation. Names and target amount are our own.
  de: >-
    Ein Auszug, der eine veröffentlichte Berechnung nachvollzieht. Bezeichnungen und Zielbetrag sind
    selbst gewählt.
excerpt: true
currency: USD
fiscal_year_ends: september

contract:
  bonus_target: {type: money, at_least: 0, label: {en: Target amount, de: Zielbetrag}}

kpis:
  sales: {type: money, at_least: 0, label: {en: Net sales, de: Nettoumsatz}}
  operating_income: {type: money, label: {en: Operating income, de: Operatives Ergebnis}}

decisions:
  modifier: {type: percent, above: -100%, default: 0%, label: {en: Modifier, de: Zu- oder Abschlag}}

components:
  bonus:
    kind: short_term
    label: {en: Annual cash incentive, de: Jahresbonus}
    source: DEF 14A
    target: bonus_target
    criteria:
      sales:
        label: {en: Net sales goal, de: Umsatzziel}
        weight: 50%
        measure: sales
        curve:
          linear: {350_000_000_000: 50%, 370_000_000_000: 100%, 395_000_000_000: 200%}
          below: 0%
      operating_income:
        label: {en: Operating income goal, de: Ergebnisziel}
        weight: 50%
        measure: operating_income
        curve:
          linear: {91_800_000_000: 50%, 104_100_000_000: 100%, 117_000_000_000: 200%}
          below: 0%
    values:
      payout:
        label: {en: Payout rate, de: Auszahlungssatz}
        formula: achievement * (100% + modifier)
        cap: 200%
    amount: target * payout

examples:
  - name: {en: The published result, de: Das veröffentlichte Ergebnis}
    year: 2023
    given:
      bonus_target: 1_000_000
      sales: 383_300_000_000
      operating_income: 114_300_000_000
      modifier: 7.5%
    expect: {bonus.achievement: 166.1%, bonus.payout: 178.6%}
