# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# All figures are made up.
members:
  - id: ceo
    name: Chair of the board
    role: chair
    start: 2021-01-01
    end: 2028-12-31
    terms:
      base_salary: 400_000
      social_allowance: 12_000
      fringe: 20_000
      pension: 12_000
      lti_target: 350_000
      coc_clause: true
      coc_cap_years: 3
    exit:
      date: 2026-06-30
      reason: change_of_control
      last_ebit_margin: 5.8%
      planned_ebit_margin: 6.4%
  - id: coo
    name: Chief operating officer
    role: member
    start: 2021-01-01
    end: 2028-12-31
    terms:
      base_salary: 260_000
      social_allowance: 12_000
      fringe: 13_000
      pension: 6_000
      lti_target: 227_000
      non_compete: true
    changes:
      - {from: 2021-07-01, base_salary: 280_000}
