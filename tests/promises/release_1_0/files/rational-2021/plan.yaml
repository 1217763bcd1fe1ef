# yaml-language-server: $schema=../schemas/plan.schema.json
format: 1
id: rational-2021
company: RATIONAL AG
title:
  en: Remuneration system for the Executive Board, approved on 12 May 2021
  de: Vergütungssystem für den Vorstand, gebilligt am 12. Mai 2021
note:
  en: >-
    A reconstruction from the redline against the 2024 version, in which most insertions have
    lost their marking. Check it against the 2021 original before relying on it.
  de: >-
    Rekonstruiert aus der Vergleichsfassung zur Version 2024, in der die meisten Einfügungen
    nicht mehr markiert sind. Bitte mit dem Original von 2021 abgleichen.
approved: 2021-05-12
currency: EUR
roles: [chair, member]

contract:
  base_salary: {type: money, at_least: 0, label: {en: Fixed annual salary, de: Festes Jahresgehalt}}
  fringe: {type: money, at_least: 0, default: 0, label: {en: Fringe benefits, de: Nebenleistungen}}
  sti_target: {type: money, at_least: 0, label: {en: STI target amount, de: STI-Zielbetrag}}
  lti_target: {type: money, at_least: 0, label: {en: LTI target amount, de: LTI-Zielbetrag}}
  non_compete: {type: yes_no, default: true, label: {en: Non-compete clause, de: Wettbewerbsverbot}}

kpis:
  profit_after_tax: {type: money, label: {en: Profit after tax, de: Ergebnis nach Steuern}}
  profit_after_tax_target:
    type: money
    above: 0
    label: {en: Target profit after tax, de: Zielwert Ergebnis nach Steuern}
  roce: {type: percent, label: ROCE}
  roce_target: {type: percent, above: 0, label: {en: Target ROCE, de: Ziel-ROCE}}
  non_financial_achievement:
    type: percent
    at_least: 0
    label: {en: Non-financial achievement, de: Nicht-finanzielle Zielerreichung}

decisions:
  sign_on: {type: money, at_least: 0, default: 0, label: {en: Sign-on payment, de: Antrittszahlung}}
  sign_on_compensates:
    type: yes_no
    default: true
    label: {en: Sign-on makes up for lost pay, de: Antrittszahlung gleicht Verluste aus}
  malus_sti:
    type: percent
    at_least: 0
    at_most: 100%
    default: 0%
    label: {en: Malus on the STI, de: Malus auf den STI}
  malus_lti:
    type: percent
    at_least: 0
    at_most: 100%
    default: 0%
    label: {en: Malus on the LTI, de: Malus auf den LTI}

requirements:
  - require: sign_on = 0 or year <= year_of(start) + 1
    message:
      en: A sign-on payment is possible only in the year of entry or the next.
      de: Eine Antrittszahlung ist nur im Eintrittsjahr oder im Folgejahr möglich.
    source: B.I.2

readings:
  roce_steps:
    source: B.I.3.2
    question:
      en: The text counts full "points" of ROCE, yet runs from 90% to 110% of the target.
      de: Der Text zählt volle „Punkte“ des ROCE, reicht aber von 90 % bis 110 % des Ziels.
    choices:
      relative:
        en: A step is 1% of the target ROCE.
        de: Eine Stufe ist 1 % des Ziel-ROCE.
      absolute:
        en: A step is one percentage point of ROCE, as the 2024 text says was always meant.
        de: Eine Stufe ist ein Prozentpunkt ROCE, wie es laut Fassung 2024 gemeint war.
      absolute_bounded:
        en: A step is one point, but nothing below 90% of the target and no rise beyond 110%.
        de: Eine Stufe ist ein Punkt, aber nichts unter 90 % des Ziels und kein Anstieg über 110 %.
    default: relative
    reason: Only under this reading do the steps and the bounds agree.

curves:
  per_full_point:
    steps: {at: 0%, pays: 100%, every: 1%, adds: 10%}
    between: [0%, 200%]

components:
  base_salary:
    kind: salary
    label: {en: Fixed salary, de: Festes Jahresgehalt}
    source: B.I.2
    amount: base_salary
    prorate: true

  fringe:
    kind: fringe
    label: {en: Fringe benefits, de: Nebenleistungen}
    source: B.I.2
    text:
      en: A company car and accident insurance.
      de: Dienstwagen und Unfallversicherung.
    amount: fringe
    prorate: true

  pension:
    kind: pension
    label: {en: Pension contribution, de: Beitrag zur Altersversorgung}
    source: B.I.2
    text:
      en: A defined contribution, paid each year to an outside support fund.
      de: Ein fester Beitrag, der jährlich an eine externe Unterstützungskasse geht.
    amount: 15% * base_salary
    prorate: true

  sign_on:
    kind: sign_on
    label: {en: Sign-on payment, de: Antrittszahlung}
    source: B.I.2
    amount: sign_on

  sti:
    kind: short_term
    label: STI
    source: B.I.3.1
    text:
      en: A target bonus. The Supervisory Board sets the target amount each year.
      de: Ein Zielbonus. Den Zielbetrag legt der Aufsichtsrat jährlich fest.
    target: sti_target
    criteria:
      profit:
        label: {en: Profit against target, de: Ergebnis zum Zielwert}
        nature: financial
        purpose:
          en: Rewards the board as a whole for steadily rising earnings.
          de: Honoriert stetig steigende Erträge als Leistung des gesamten Vorstands.
        method:
          en: The audited group profit after tax is set against the year's target.
          de: Das geprüfte Konzernergebnis nach Steuern wird am Zielwert des Jahres gemessen.
        measure: profit_after_tax / profit_after_tax_target
        curve:
          steps: {at: 100%, pays: 100%, every: 2%, adds: 10%}
          between: [0%, 200%]
    cap: 200% * target
    prorate: true
    malus: {formula: malus_sti, source: B.I.3.3.1}
    due: year + 1

  lti:
    kind: long_term
    label: LTI
    source: B.I.3.2
    text:
      en: A performance cash plan, granted in yearly tranches.
      de: Ein Performance Cash Plan in jährlichen Tranchen.
    period: 3 years
    target: lti_target
    values:
      mean_roce:
        label: {en: Mean ROCE, de: Durchschnittlicher ROCE}
        formula: mean(roce[period])
    criteria:
      roce:
        label: {en: ROCE against target, de: ROCE zum Ziel-ROCE}
        weight: 75%
        nature: financial
        purpose:
          en: Rewards lasting, profitable use of the capital employed.
          de: Honoriert den dauerhaft rentablen Einsatz des Kapitals.
        method:
          en: The mean of the three reported ROCEs is set against the target fixed at grant.
          de: Das Mittel der drei berichteten ROCE-Werte wird am vorab gesetzten Ziel gemessen.
        by: roce_steps
        cases:
          relative:
            measure: mean_roce / roce_target - 100%
            curve: per_full_point
          absolute:
            measure: mean_roce - roce_target
            curve: per_full_point
          absolute_bounded:
            only_if: mean_roce >= 90% * roce_target
            measure: min(mean_roce, 110% * roce_target) - roce_target
            curve: per_full_point
      non_financial:
        label: {en: Non-financial goals, de: Nicht-finanzielle Ziele}
        weight: 25%
        nature: non_financial
        purpose:
          en: Social, customer, employee and environmental goals further sustainable growth.
          de: Soziale, Kunden-, Mitarbeiter- und Umweltziele fördern nachhaltiges Wachstum.
        method:
          en: The Supervisory Board compares the state reached with the state aimed at.
          de: Der Aufsichtsrat vergleicht das Erreichte mit dem Angestrebten.
        formula: non_financial_achievement[final_year]
        cap: 100%
    prorate: {through: office_ended}
    forfeited:
      - if: exit_reason in ('cause', 'resignation') and office_ended < period_end
        text:
          en: Left for cause, or resigned without cause, during the performance period.
          de: Während der Performance-Periode aus wichtigem Grund entlassen oder grundlos gegangen.
    malus: {formula: malus_lti, source: B.I.3.3.1}
    advances:
      - {amount: 25% * target, due: year}
      - {amount: 25% * target, due: year + 1}
    due: year + 3

maximum:
  source: B.II
  limit: {chair: 2_750_000, member: 2_000_000}
  lift:
    only_if: >-
      sign_on > 0 and sign_on_compensates
      and not (sign_on > 0 and sign_on_compensates)[year - 1]
    formula: sign_on
    cap: if(role = 'chair', 50%, 25%) * limit
  cut: [lti]

clawback:
  restatement:
    components: [sti, lti]
    source: B.I.3.3.2
    text:
      en: What was paid on accounts that had to be corrected, less what was due, gross.
      de: Was auf einen korrigierten Abschluss hin gezahlt wurde, abzüglich des Geschuldeten.

exit:
  payments:
    severance:
      kind: severance
      label: {en: Severance, de: Abfindung}
      source: B.III.2
      cases:
        - reasons: [dismissal, agreement]
          ceiling: annual_pay * min(remaining_years, 2)
        - reasons: [change_of_control]
          ceiling: annual_pay * min(remaining_years, 150% * 2)
      less: non_compete
    non_compete:
      kind: non_compete
      label: {en: Non-compete pay, de: Karenzentschädigung}
      source: B.III.2
      cases:
        - except: [death]
          only_if: non_compete
          amount: 2 * 50% * last_drawn_pay

assumptions:
  maximum_not_prorated:
    text:
      en: The maximum applies in full to part of a year.
      de: Die Maximalvergütung gilt auch für einen Teil des Jahres ungekürzt.
    source: B.II
  sign_on_lift:
    text:
      en: A sign-on payment lifts the maximum by its own amount, in the first year with one.
      de: Eine Antrittszahlung erhöht die Maximalvergütung um ihren Betrag, nur im ersten Jahr.
    source: B.II
  advances_on_forfeiture:
    text:
      en: Forfeiture stops advances, and those paid are repayable in the year of leaving.
      de: Bei Verfall enden Vorauszahlungen; geleistete sind im Austrittsjahr zu erstatten.
    source: B.I.3.2
  non_compete_on_every_exit:
    text:
      en: Non-compete pay is owed on every exit but death.
      de: Die Karenzentschädigung fällt bei jedem Ausscheiden außer durch Tod an.
    source: B.III.2

states:
  scope:
    source: A
    text: Binds contracts made or extended from two months after the AGM first approves the system.
  strategy:
    source: A
    text:
      en: Pay supports a strategy of lasting customer benefit as the base of growth and earnings.
      de: Die Vergütung stützt eine Strategie, die Wachstum und Ertrag auf Kundennutzen gründet.
  mix:
    source: B.I.1
    shares:
      - {of: [base_salary, fringe, pension], about: 70%}
      - {of: [sti], about: 10%}
      - {of: [lti], about: 20%}
  share_holding:
    source: B.I.1
    text:
      en: Members need not hold shares.
      de: Aktien müssen nicht gehalten werden.
  appointments:
    source: B.III.1
    text: Contracts run as long as the appointment; the document lists each one's last day.
  termination:
    source: B.III.1
    text: >-
      After a revocation for cause, either side may give six months' notice to a month's end, or
      nine if the company is dissolved or its business curtailed. Lasting incapacity and an early
      pension end the contract.
  target_changes:
    source: B.I.3.1, B.I.3.2
    allowed: false
    text: The criteria cannot be changed afterwards.
  extraordinary:
    source: B.I.3.1, B.I.3.2
    text: After exceptional events, such as an acquisition, the terms may be adjusted for a time.
  early_payout:
    source: B.I.3.1, B.I.3.2
    allowed: false
    text: Leaving changes neither the due dates nor the calculation.
  employees:
    source: B.IV
    considered: true
    text: Board pay is compared with pay inside the company, and over time.
    group: The top level of managers, and the whole workforce.
  procedure:
    source: B.V
    setting: The Supervisory Board adopts the system and sets each member's target pay.
    review: At least every four years, with a market comparison, and advisers where needed.
    conflicts: Members disclose conflicts, and may be kept out of the meeting or the vote.
  deviation:
    source: B.V
    text: >-
      Allowed for a time in exceptional circumstances, such as an economic or corporate crisis,
      if the company's long-term welfare needs it.
    decided_by: The Supervisory Board.
    components: Procedure, structure, level and single components; new ones may be added.

examples:
  - name: Seven full steps above target
    given: {sti_target: 200_000, profit_after_tax: 228_000_000, profit_after_tax_target: 200_000_000}
    expect: {sti: 340_000}
  - name: One euro short of the seventh step
    given: {sti_target: 200_000, profit_after_tax: 227_999_999, profit_after_tax_target: 200_000_000}
    expect: {sti: 320_000}
  - name: Nothing at 80% of target
    given: {sti_target: 200_000, profit_after_tax: 160_000_000, profit_after_tax_target: 200_000_000}
    expect: {sti: 0}
  - name: ROCE at 91.4% of target is eight full steps short
    given: {lti_target: 240_000, roce: 32%, roce_target: 35%, non_financial_achievement: 80%}
    expect: {lti.roce: 20%, lti: 84_000}
  - name: Read as points, the same ROCE is three steps short
    readings: {roce_steps: absolute}
    given: {lti_target: 240_000, roce: 32%, roce_target: 35%, non_financial_achievement: 80%}
    expect: {lti.roce: 70%, lti: 174_000}
  - name: Read as bounded points, nothing below 90% of target
    readings: {roce_steps: absolute_bounded}
    given: {lti_target: 240_000, roce: 31%, roce_target: 35%, non_financial_achievement: 80%}
    expect: {lti.roce: 0%, lti: 48_000}
  - name: Resigning during the period forfeits the tranche
    member: {exit: {date: 2026-06-30, reason: resignation}}
    expect: {lti: forfeited}
  - name: The maximum cuts the LTI
    given:
      base_salary: 1_200_000
      sti_target: 200_000
      lti_target: 400_000
      profit_after_tax: 240_000_000
      profit_after_tax_target: 200_000_000
      roce: 45%
      roce_target: 35%
      non_financial_achievement: 100%
    expect: {sti: 400_000, lti: 220_000, total: 2_000_000}
  - name: Non-compete pay is set off against the severance
    member: {end: 2029-12-31, exit: {date: 2025-12-31, reason: agreement, annual_pay: 1_000_000}}
    expect: {exit.severance: 1_000_000, exit.non_compete: 1_000_000}
