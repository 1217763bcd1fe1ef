# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: limits
company: Example AG
note: Made-up rules and figures, for the cookbook's recipes on the maximum.
excerpt: true
currency: EUR

contract:
  salary: {type: money, at_least: 0}
  pension: {type: money, at_least: 0, default: 0}
  bonus_target: {type: money, at_least: 0}
  lti_target: {type: money, at_least: 0}

kpis:
  bonus_factor: {type: percent, at_least: 0}
  lti_factor: {type: percent, at_least: 0}

components:
  salary: {kind: salary, amount: salary, prorate: true}
  pension: {kind: pension, amount: pension, prorate: true}
  bonus: {kind: short_term, amount: bonus_target * bonus_factor, prorate: true}
  lti:
    kind: long_term
    period: 3 years
    amount: lti_target * lti_factor[final_year]
    prorate: true
    due: year + 3

maximum:
  limit: {chair: 6_000_000, member: 3_000_000}
  prorate: true
  counts_when_paid: [lti]
  cut: [bonus, lti]
  cut_in: proportion
  caps:
    cash:
      label: Cash cap
      of: [salary, bonus]
      limit: {chair: 4_000_000, member: 2_000_000}
      changes: by_time
      cut: [bonus]

examples:
  - name: Four months of service have a third of the limit
    member: {start: 2025-09-01}
    given: {salary: 900_000, bonus_target: 2_400_000, bonus_factor: 100%}
    expect: {maximum.limit: 1_000_000, bonus: 700_000}
  - name: After a promotion on 1 October, both limits go by time
    member: {start: 2025-01-01, changes: [{from: 2025-10-01, role: chair}]}
    given: {salary: 1_000_000, bonus_target: 2_000_000, bonus_factor: 100%}
    expect: {maximum.limit: 3_750_000, bonus: 1_500_000}
  - name: The LTI for 2022 is paid in 2025, and bears three quarters of that year's cut
    given: {salary: 1_000_000, pension: 400_000, bonus_target: 500_000, lti_target: 1_000_000}
    years:
      2024: {lti_factor: 150%}
      2025: {bonus_factor: 100%}
    expect: {maximum.cut: 400_000, bonus: 400_000}
