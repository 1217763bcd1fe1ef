# yaml-language-server: $schema=schemas/plan.schema.json
# Made-up fees. Replace them with what your articles of association say.
format: 1
id: my-supervisory-plan
company: Example AG
currency: EUR
body: supervisory
roles: [chair, deputy, member]

committees:
  audit: {en: Audit committee, de: Prüfungsausschuss}

components:
  fixed:
    kind: salary
    label: {en: Fixed fee, de: Feste Vergütung}
    source: § 14 (1)
    fee: {member: 40_000, deputy: 1.5x, chair: 2x} # 2x is twice a member's
  committees:
    kind: committee
    label: {en: Committee fees, de: Ausschussvergütung}
    source: § 14 (2)
    fee: {member: 10_000, chair: 2x}
  attendance:
    kind: attendance
    label: {en: Attendance fees, de: Sitzungsgeld}
    source: § 14 (3)
    fee: 1_000
    per: day # several meetings on one day count once
