# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: thyssenkrupp-2015
company: thyssenkrupp AG
title:
  en: The LTI, as illustrated in 2015
  de: Der LTI, nach dem Rechenbeispiel von 2015
note:
  en: An excerpt that reproduces a published calculation. The inputs' names are our own.
  de: >-
    Ein Auszug, der eine veröffentlichte Berechnung nachvollzieht. Die Bezeichnungen der Eingaben
    sind selbst gewählt.
excerpt: true
currency: EUR

contract:
  lti_target: {type: money, at_least: 0, label: {en: Initial value, de: Ausgangswert}}

kpis:
  value_added: {type: money, label: {en: Value added, de: Wertbeitrag}}
  value_added_target:
    type: money
    label: {en: Target for the mean value added, de: Zielwert des durchschnittlichen Wertbeitrags}
  grant_price: {type: price, above: 0, label: {en: Share price at grant, de: Kurs bei Zuteilung}}
  final_price:
    type: price
    label: {en: Share price at the end, de: Kurs am Ende der Performance-Periode}

components:
  lti:
    kind: long_term
    label: LTI
    source: LTI
    form: virtual_shares
    period: 3 years
    target: lti_target
    criteria:
      value_added:
        label: {en: Value added against target, de: Wertbeitrag zum Zielwert}
        formula: 100% + lead / 200_000_000 EUR * if(lead >= 0, 10%, 20%)
        floor: 0%
    values:
      lead:
        label: {en: Difference from target, de: Abstand zum Zielwert}
        formula: mean(value_added[period]) - value_added_target
      initial_rights:
        label: {en: Initial rights, de: Anfängliche Zahl der Wertrechte}
        formula: target / grant_price
      final_rights:
        label: {en: Final rights, de: Endgültige Zahl der Wertrechte}
        formula: initial_rights * achievement
    amount: final_rights * final_price[final_year]

examples:
  - name: {en: The published illustration, de: Das veröffentlichte Rechenbeispiel}
    given: {lti_target: 10_000, grant_price: 20.00, final_price: 25.00, value_added_target: 0}
    years:
      2025: {value_added: 0}
      2026: {value_added: 500_000_000}
      2027: {value_added: 1_000_000_000}
    expect: {lti.initial_rights: 500, lti.final_rights: 625, lti: 15_625.00}
  - name:
      en: Below target the slope is twice as steep (made-up figures)
      de: Unter dem Zielwert verläuft die Kurve doppelt so steil (fiktive Zahlen)
    given:
      lti_target: 10_000
      grant_price: 20.00
      final_price: 25.00
      value_added_target: 0
      value_added: -300_000_000
    expect: {lti.final_rights: 350, lti: 8_750.00}
