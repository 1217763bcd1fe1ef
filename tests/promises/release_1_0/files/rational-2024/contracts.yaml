# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# All figures are made up.
members:
  - id: ceo
    name: Chair of the board
    role: chair
    start: 2022-01-01
    end: 2029-12-31
    terms: {base_salary: 1_200_000, fringe: 36_000, sti_target: 200_000, lti_target: 400_000}
  - id: cfo
    name: Chief financial officer
    role: member
    start: 2025-04-01
    end: 2028-03-31
    terms: {base_salary: 700_000, fringe: 25_000, sti_target: 120_000, lti_target: 240_000}
    years:
      2025: {sign_on: 150_000}
    exit: {date: 2027-06-30, reason: dismissal}
