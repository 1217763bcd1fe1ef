# yaml-language-server: $schema=../../../schemas/plan.schema.json
# Clauses are the sections of the remuneration report for 2023.
format: 1
id: vw-supervisory-2023
company: Volkswagen AG
title: {en: "Articles of association, § 17", de: "Satzung, § 17"}
currency: EUR
body: supervisory
approved: 2023-05-10
roles: [chair, deputy, member]

committees:
  executive: {en: Executive committee, de: Präsidium}
  audit: {en: Audit committee, de: Prüfungsausschuss}
  nomination: {en: Nomination committee, de: Nominierungsausschuss}
  mediation: {en: Mediation committee, de: Vermittlungsausschuss}

components:
  fixed:
    kind: salary
    label: {en: Fixed fee, de: Feste Vergütung}
    source: B.II
    fee: {member: 170_000, deputy: 340_000, chair: 510_000}
    due: year + 1
  committees:
    kind: committee
    label: {en: Committee fees, de: Ausschussvergütung}
    source: B.II
    fee: {member: 75_000, deputy: 1.5x, chair: 2x}
    fees: {nomination: 0, mediation: 0}
    best: 2
    only_if_met: true
    due: year + 1
  attendance:
    kind: attendance
    label: {en: Attendance fees, de: Sitzungsgeld}
    source: B.II
    fee: 1_000
    per: day
    due: year + 1

readings:
  proration:
    default: days_after_joining
    reason:
      en: The printed fees of those who joined or left come out only so.
      de: Nur so ergeben sich die veröffentlichten Beträge bei Eintritt und Ausscheiden.

states:
  strategy:
    source: B.II
    text:
      en: The fees are fixed, so that the board's scrutiny does not turn on operating figures.
      de: Die Vergütung ist fest, damit die Überwachung nicht von operativen Kennzahlen abhängt.
