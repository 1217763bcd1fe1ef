# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# Published in the remuneration report for 2023, except for the LTI target amounts, which are
# inferred from the numbers of shares, and for what is marked as inferred or assumed.
members:
  - id: ceo
    name: {en: "Chair of the board", de: "Vorstandsvorsitz"}
    role: member
    start: 2018-04-13
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2022-09-01, role: chair, lti_target: 3_830_000}
      - {from: 2023-01-01, scope: 50%, base_salary: 2_600_000, bonus_target: 3_500_000, lti_target: 5_900_000}
  - id: cfo
    name: {en: "Finance", de: "Finanzen"}
    role: member
    start: 2021-04-01
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
  - id: china
    name: {en: "China", de: "China"}
    role: member
    start: 2022-01-01
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
  - id: brands_new
    name: {en: "Brand group Progressive, from September", de: "Markengruppe Progressive, ab September"}
    role: member
    start: 2023-09-01
    terms: {scope: 100%, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
  - id: legal
    name: {en: "Integrity and legal affairs", de: "Integrität und Recht"}
    role: member
    start: 2022-02-01
    terms: {lti_target: 1_800_000, scope: 75%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
  - id: brands_old
    name: {en: "Brand group Progressive, to August", de: "Markengruppe Progressive, bis August"}
    role: member
    start: 2020-04-01
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
    end: 2025-03-31
    exit: {date: 2025-03-31, office_ended: 2023-08-31, reason: agreement}
  - id: hr
    name: {en: "Human resources and trucks", de: "Personal und Trucks"}
    role: member
    start: 2018-04-13
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
  - id: core
    name: {en: "Brand group Core", de: "Markengruppe Core"}
    role: member
    start: 2022-07-01
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
  - id: technology
    name: {en: "Technology", de: "Technik"}
    role: member
    start: 2021-01-01
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}
  - id: it
    name: {en: "IT", de: "IT"}
    role: member
    start: 2022-02-01
    terms: {lti_target: 1_800_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 1_500_000, bonus_target: 1_500_000, lti_target: 2_500_000}

  # Four of the former members. An end of office is inferred from the successor's start where
  # the report prints that; all other dates are assumed.
  - id: former_ceo
    name: {en: "Former chair of the board", de: "Früherer Vorstandsvorsitz"}
    role: chair
    start: 2018-01-01
    terms: {lti_target: 3_830_000, scope: 100%}
    changes:
      - {from: 2023-01-01, base_salary: 2_600_000, bonus_target: 3_500_000, lti_target: 5_900_000}
    exit: {date: 2024-12-31, office_ended: 2022-08-31, reason: agreement}
  - id: former_hr
    name: {en: "Former member for human resources", de: "Früheres Mitglied, Personal"}
    role: member
    start: 2016-01-01
    terms: {lti_target: 1_800_000, scope: 100%}
    exit: {date: 2020-12-31, office_ended: 2018-04-12, reason: agreement}
  - id: former_cfo
    name: {en: "Former member for finance", de: "Früheres Mitglied, Finanzen"}
    role: member
    start: 2016-01-01
    terms: {lti_target: 1_800_000, scope: 100%}
    exit: {date: 2021-03-31, reason: expiry}
  - id: former_purchasing
    name: {en: "Former member for purchasing", de: "Früheres Mitglied, Beschaffung"}
    role: member
    start: 2016-01-01
    exit: {date: 2018-04-12, reason: agreement}
