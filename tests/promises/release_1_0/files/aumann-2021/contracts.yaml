# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# All figures are made up.
members:
  - id: ceo
    name: Chair of the board
    role: chair
    start: 2021-01-01
    end: 2028-12-31
    terms:
      initial_salary: 240_000
      salary_increment: 30_000
      fringe: 18_000
      bonus_share: 1.5%
      dividend_share: 2%
      option_tax_rate: 45%
    years:
      2021: {options: 70_000}
  - id: cfo
    name: Chief financial officer
    role: member
    start: 2021-01-01
    end: 2026-12-31
    terms:
      initial_salary: 180_000
      salary_increment: 20_000
      fringe: 15_000
      bonus_share: 1%
      dividend_share: 1%
      option_tax_rate: 45%
    years:
      2021: {options: 40_000}
    exit: {date: 2024-12-31, reason: agreement}
