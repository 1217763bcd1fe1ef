# yaml-language-server: $schema=../../../schemas/plan.schema.json
# A made-up system.
format: 1
id: example-2025
company: Example AG
title: {en: Remuneration system 2025, de: Vergütungssystem 2025}
currency: EUR
approved: 2025-05-22

contract:
  base_salary: {type: money, at_least: 0, label: {en: Fixed salary, de: Festgehalt}}
  sti_target: {type: money, at_least: 0, label: {en: STI target amount, de: STI-Zielbetrag}}
  lti_target: {type: money, at_least: 0, label: {en: LTI target amount, de: LTI-Zielbetrag}}

kpis:
  ebit: {type: money, label: EBIT}
  ebit_target: {type: money, above: 0, label: {en: Target EBIT, de: Ziel-EBIT}}
  roce: {type: percent, label: ROCE}
  emissions: {type: number, at_least: 0, label: {en: "Emissions, 2020 = 100", de: "Emissionen, 2020 = 100"}}
  share_price: {type: price, above: 0, label: {en: Mean price in December, de: Durchschnittskurs im Dezember}}

components:
  base_salary:
    kind: salary
    label: {en: Fixed salary, de: Festgehalt}
    source: "2.1"
    amount: base_salary
    prorate: true

  pension:
    kind: pension
    label: {en: Pension contribution, de: Versorgungsbeitrag}
    source: "2.2"
    text:
      en: Paid into a fund, and drawn as capital or as a pension from the age of 65.
      de: Wird in einen Fonds eingezahlt und ab 65 Jahren als Kapital oder Rente geleistet.
    amount: 20% * base_salary
    prorate: true

  sti:
    kind: short_term
    label: STI
    source: "3.1"
    target: sti_target
    criteria:
      ebit:
        label: {en: EBIT, de: EBIT}
        weight: 80%
        nature: financial
        purpose: {en: Rewards profitable growth., de: Honoriert profitables Wachstum.}
        method:
          en: The audited EBIT is set against the budget.
          de: Das geprüfte EBIT wird am Budget gemessen.
        measure: ebit
        curve:
          linear: {80% * ebit_target: 50%, ebit_target: 100%, 120% * ebit_target: 150%}
          below: 0%
      emissions:
        label: {en: Emissions, de: Emissionen}
        weight: 20%
        nature: non_financial
        purpose: {en: Rewards cleaner production., de: Honoriert eine sauberere Produktion.}
        method:
          en: As in the assured sustainability report.
          de: Wie im geprüften Nachhaltigkeitsbericht ausgewiesen.
        measure: emissions
        curve:
          linear: {90: 0%, 80: 100%, 70: 150%}
    prorate: true
    due: year + 1

  lti:
    kind: long_term
    label: LTI
    source: "3.2"
    form: virtual_shares
    period: 4 years
    target: lti_target
    criteria:
      roce:
        label: {en: Mean ROCE, de: Durchschnittlicher ROCE}
        nature: financial
        purpose: {en: Rewards a lasting return on capital., de: Honoriert eine dauerhafte Kapitalrendite.}
        method: {en: The mean of the reported years., de: Der Durchschnitt der berichteten Jahreswerte.}
        measure: mean(roce[period])
        curve:
          linear: {6%: 0%, 10%: 100%, 14%: 200%}
    units:
      granted: target / share_price[year - 1]
      rounding: down
      price: share_price[final_year]
    cap: 250% * target
    prorate: true
    forfeited:
      - if: exit_reason = 'cause' and last_day < period_end
        text:
          en: Dismissed for cause during the period.
          de: Kündigung aus wichtigem Grund während der Performance-Periode.
    due: year + 4

maximum:
  source: "4"
  limit: {chair: 2_800_000, member: 1_900_000}
  prorate: true
  cut: [lti, sti]

clawback:
  misconduct:
    source: "4.2"
    components: [sti, lti]
    text:
      en: Variable pay may be reclaimed after a grave breach of duty.
      de: Nach einer schweren Pflichtverletzung kann variable Vergütung zurückgefordert werden.

exit:
  payments:
    severance:
      kind: severance
      label: {en: Severance, de: Abfindung}
      source: "5.2"
      cases:
        - reasons: [dismissal, agreement]
          amount: (base_salary + sti_target) * min(remaining_years, 2)
      due: last_day + 30

states:
  strategy:
    source: "1"
    text:
      en: Most variable pay follows the return on capital over several years, so that growth is rewarded only if it lasts.
      de: Der größere Teil der variablen Vergütung folgt der Kapitalrendite über mehrere Jahre; Wachstum zählt daher nur, wenn es von Dauer ist.
  mix:
    source: "2"
    shares:
      - {of: [base_salary, pension], between: [45%, 60%]}
      - {of: [sti], between: [15%, 25%]}
      - {of: [lti], between: [20%, 35%]}
  appointments:
    source: "5"
    text:
      en: Fixed terms.
      de: Die Dienstverträge sind befristet.
    first: 3 years
    longest: 5 years
  termination:
    source: "5"
    text:
      en: Only for cause; there is no ordinary notice.
      de: Nur aus wichtigem Grund; die ordentliche Kündigung ist ausgeschlossen.
  employees:
    source: "6"
    considered: true
    text:
      en: Board pay is compared with employees' pay over time.
      de: Die Vorstandsvergütung wird im Zeitablauf mit der Vergütung der Arbeitnehmer verglichen.
    group:
      en: All employees in Germany.
      de: Alle Arbeitnehmer in Deutschland.
  procedure:
    source: "7"
    setting:
      en: The Supervisory Board sets the system and each member's pay.
      de: Der Aufsichtsrat legt das System und die Vergütung jedes Mitglieds fest.
    review:
      en: Every two years.
      de: Alle zwei Jahre.
    conflicts:
      en: A member with a conflict of interest abstains.
      de: Wer einem Interessenkonflikt unterliegt, enthält sich der Stimme.
