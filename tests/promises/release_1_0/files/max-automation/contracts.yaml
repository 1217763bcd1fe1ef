# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# All figures are made up.
members:
  - id: ceo
    name: Chair of the managing directors
    role: chair
    start: 2021-01-01
    end: 2028-12-31
    terms: {base_salary: 400_000, fringe: 35_000, sti_target: 290_000}
    years:
      2021: {own_investment: 100_000}
      2022: {own_investment: 100_000}
  - id: cfo
    name: Chief financial officer
    role: member
    start: 2021-04-01
    end: 2028-03-31
    terms: {base_salary: 320_000, fringe: 28_000, sti_target: 225_000, lti_cap: 300%}
    years:
      2021: {own_investment: 64_000}
    exit: {office_ended: 2026-03-15, date: 2026-04-30, reason: dismissal}
