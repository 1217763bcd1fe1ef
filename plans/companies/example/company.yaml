# yaml-language-server: $schema=../../../schemas/company.schema.json
format: 1
id: example
company: Example AG
note: {en: A made-up company., de: Ein erfundenes Unternehmen.}
first_year: 2022
amounts_in: euros

management:
  plans:
    - {plan: system-2021.yaml, from: 2021-01-01}
    - {plan: system-2025.yaml, from: 2025-01-01, counts: {lti: fair_value}}
  contracts: contracts.yaml
  kpis: kpis.yaml
  counts: {pension: pension_expense}

supervisory:
  plans:
    - {plan: supervisory-plan.yaml, from: 2024-01-01}
  contracts: supervisory.yaml

members:
  old_ceo: # never moved to the new system
    plans: [{plan: example-2021}]

reported: reported.yaml
comparison: comparison.yaml

ownership:
  target: {chair: 100%, member: 50%}
  within: 5 years
  valued_at: cost

texts:
  2025:
    review:
      en: EBIT passed its budget by a tenth, and the chair changed hands in July.
      de: Das EBIT übertraf das Budget um ein Zehntel, und im Juli wechselte der Vorsitz.
    vote:
      en: The general meeting approved the last report with 91% of the votes. At shareholders' wish, this one shows each criterion's threshold and maximum.
      de: Die Hauptversammlung billigte den letzten Bericht mit 91 % der Stimmen. Auf Wunsch von Aktionären nennt dieser zu jedem Kriterium Schwellen- und Maximalwert.
    deviations: none
    clawback: none
    share_changes: none
    third_parties: none
    early_end: none
    pensions:
      en: A fifth of the fixed salary goes into a fund each year. No promise was changed in 2025.
      de: Jährlich fließt ein Fünftel des Festgehalts in einen Fonds. 2025 wurde keine Zusage geändert.
    leavers:
      en: The former chair left office on 30 June by agreement, and was paid to 30 September. The running tranches are kept.
      de: Der frühere Vorsitz endete einvernehmlich am 30. Juni; die Vergütung lief bis zum 30. September. Die laufenden Tranchen bleiben erhalten.
    audit:
      en: The auditor's report is attached.
      de: Der Vermerk des Abschlussprüfers ist beigefügt.
