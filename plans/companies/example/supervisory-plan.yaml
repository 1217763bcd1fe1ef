# yaml-language-server: $schema=../../../schemas/plan.schema.json
# Made-up fees.
format: 1
id: example-supervisory
company: Example AG
title: {en: "Articles of association, § 14", de: "Satzung, § 14"}
currency: EUR
body: supervisory
roles: [chair, deputy, member]

committees:
  audit: {en: Audit committee, de: Prüfungsausschuss}
  personnel: {en: Personnel committee, de: Personalausschuss}

components:
  fixed:
    kind: salary
    label: {en: Fixed fee, de: Feste Vergütung}
    source: § 14 (1)
    fee: {member: 48_000, deputy: 1.5x, chair: 2.5x}
  committees:
    kind: committee
    label: {en: Committee fees, de: Ausschussvergütung}
    source: § 14 (2)
    fees:
      audit: {member: 18_000, chair: 2x}
      personnel: {member: 12_000, chair: 2x}
    best: 1
    only_if_met: true
  attendance:
    kind: attendance
    label: {en: Attendance fees, de: Sitzungsgeld}
    source: § 14 (3)
    fee: 1_500
    per: day
