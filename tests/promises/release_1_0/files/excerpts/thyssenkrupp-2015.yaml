# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: thyssenkrupp-2015
company: thyssenkrupp AG
title: The LTI, as illustrated in 2015
note: An excerpt that reproduces a published calculation. The inputs' names are our own.
excerpt: true
currency: EUR

contract:
  lti_target: {type: money, at_least: 0, label: Initial value}

kpis:
  value_added: {type: money, label: Value added}
  value_added_target: {type: money, label: Target for the mean value added}
  grant_price: {type: price, above: 0, label: Share price at grant}
  final_price: {type: price, label: Share price at the end}

components:
  lti:
    kind: long_term
    label: LTI
    source: LTI illustration
    form: virtual_shares
    period: 3 years
    target: lti_target
    criteria:
      value_added:
        formula: 100% + lead / 200_000_000 EUR * if(lead >= 0, 10%, 20%)
        floor: 0%
    values:
      lead: mean(value_added[period]) - value_added_target
      initial_rights: target / grant_price
      final_rights: initial_rights * achievement
    amount: final_rights * final_price[final_year]

examples:
  - name: The published illustration
    given: {lti_target: 10_000, grant_price: 20.00, final_price: 25.00, value_added_target: 0}
    years:
      2025: {value_added: 0}
      2026: {value_added: 500_000_000}
      2027: {value_added: 1_000_000_000}
    expect: {lti.initial_rights: 500, lti.final_rights: 625, lti: 15_625.00}
  - name: Below target the slope is twice as steep (made-up figures)
    given:
      lti_target: 10_000
      grant_price: 20.00
      final_price: 25.00
      value_added_target: 0
      value_added: -300_000_000
    expect: {lti.final_rights: 350, lti: 8_750.00}
