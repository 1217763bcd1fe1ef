# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# All figures are made up.
members:
  - id: ceo
    name: {en: Chair from July 2025, de: Vorsitz ab Juli 2025}
    role: member
    start: 2021-01-01
    end: 2029-06-30
    terms: {base_salary: 480_000, sti_target: 200_000, lti_target: 300_000}
    changes:
      - {from: 2025-07-01, role: chair, base_salary: 720_000, sti_target: 300_000, lti_target: 480_000}
  - id: cfo
    name: {en: Chief financial officer, de: Finanzvorstand}
    role: member
    start: 2023-04-01
    end: 2028-03-31
    terms: {base_salary: 450_000, sti_target: 180_000, lti_target: 270_000}
  - id: old_ceo
    name: {en: Chair to June 2025, de: Vorsitz bis Juni 2025}
    role: chair
    start: 2018-01-01
    end: 2026-12-31
    terms: {base_salary: 700_000, sti_target: 280_000, lti_target: 420_000}
    exit: {date: 2025-09-30, office_ended: 2025-06-30, reason: agreement}
  - id: retired
    name: {en: Former member for sales, de: "Früheres Mitglied, Vertrieb"}
    role: member
    start: 2009-01-01
    end: 2018-12-31
  - id: founder # gone for more than ten years, and so not named in the report
    role: chair
    start: 1998-01-01
    end: 2012-12-31
