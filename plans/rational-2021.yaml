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

labels:
  relative: {en: Percent of target ROCE, de: Prozent des Ziel-ROCE}
  absolute: {en: Percentage points, de: Absolute Prozentpunkte}
  absolute_bounded: {en: Percentage points within bounds, de: Prozentpunkte mit Grenzen}

contract:
  base_salary: {type: money, at_least: 0, label: {en: Fixed annual salary, de: Festes Jahresgehalt}}
  fringe: {type: money, at_least: 0, default: 0, label: {en: Fringe benefits, de: Nebenleistungen}}
  pension_rate:
    type: percent
    at_least: 0
    at_most: 15%
    default: 15%
    source: B.I.2
    label: {en: Pension as a share of salary, de: Versorgungsbeitrag als Anteil des Gehalts}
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
    label: {en: Steps of the ROCE, de: Stufen des ROCE}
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
    reason:
      en: Only under this reading do the steps and the bounds agree.
      de: Nur bei dieser Auslegung stimmen die Stufen mit den Grenzen überein.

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
    amount: pension_rate * base_salary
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
          de: >-
            Kündigung durch die Gesellschaft aus wichtigem Grund oder Amtsniederlegung ohne
            wichtigen Grund während der Performance-Periode.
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
      de: >-
        Der Bruttobetrag, der aufgrund eines später korrigierten Konzernabschlusses zu viel gezahlt
        wurde.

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
  pension_at_ceiling:
    text:
      en: The pension contribution is limited to 15% of salary. That is paid unless less is agreed.
      de: >-
        Der Versorgungsbeitrag ist auf 15 % des Gehalts begrenzt. Dieser Satz gilt, wenn kein
        niedrigerer vereinbart ist.
    source: B.I.2
    about: [pension]
  maximum_not_prorated:
    text:
      en: The maximum applies in full to part of a year.
      de: Die Maximalvergütung gilt auch für einen Teil des Jahres ungekürzt.
    source: B.II
    about: [part_year]
  sign_on_lift:
    text:
      en: A sign-on payment lifts the maximum by its own amount, in the first year with one.
      de: Eine Antrittszahlung erhöht die Maximalvergütung um ihren Betrag, nur im ersten Jahr.
    source: B.II
    about: [sign_on]
  advances_on_forfeiture:
    text:
      en: Forfeiture stops advances, and those paid are repayable in the year of leaving.
      de: Bei Verfall enden Vorauszahlungen; geleistete sind im Austrittsjahr zu erstatten.
    source: B.I.3.2
    about: [leaving]
  non_compete_on_every_exit:
    text:
      en: Non-compete pay is owed on every exit but death.
      de: Die Karenzentschädigung fällt bei jedem Ausscheiden außer durch Tod an.
    source: B.III.2
    about: [exit]

states:
  scope:
    source: A
    text:
      en: Binds contracts made or extended from two months after the AGM first approves the system.
      de: >-
        Erfasst sind Dienstverträge, die ab zwei Monaten nach der ersten Billigung des Systems durch
        die Hauptversammlung geschlossen oder verlängert werden.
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
    required: false
    text:
      en: Members need not hold shares.
      de: Aktien müssen nicht gehalten werden.
  appointments:
    source: B.III.1
    text:
      en: Contracts run as long as the appointment; the document lists each one's last day.
      de: >-
        Die Dienstverträge laufen so lange wie die Bestellung; das Dokument nennt jeweils das
        Enddatum.
  termination:
    source: B.III.1
    text:
      en: >-
        After a revocation for cause, either side may give six months' notice to a month's end, or
        nine if the company is dissolved or its business curtailed. Lasting incapacity and an early
        pension end the contract.
      de: >-
        Nach einem Widerruf der Bestellung aus wichtigem Grund kann jede Seite mit sechs Monaten
        Frist zum Monatsende kündigen, bei Auflösung der Gesellschaft oder wesentlicher
        Einschränkung ihres Geschäfts mit neun Monaten. Dauernde Arbeitsunfähigkeit und vorzeitiger
        Rentenbezug beenden den Dienstvertrag.
  target_changes:
    source: B.I.3.1, B.I.3.2
    allowed: false
    text:
      en: The criteria cannot be changed afterwards.
      de: Die Leistungskriterien können nachträglich nicht geändert werden.
  extraordinary:
    source: B.I.3.1, B.I.3.2
    text:
      en: After exceptional events, such as an acquisition, the terms may be adjusted for a time.
      de: >-
        Bei außergewöhnlichen Ereignissen, etwa einer Akquisition, dürfen die Planbedingungen
        vorübergehend angepasst werden.
  early_payout:
    source: B.I.3.1, B.I.3.2
    allowed: false
    text:
      en: Leaving changes neither the due dates nor the calculation.
      de: Das Ausscheiden lässt Fälligkeit und Berechnung unberührt.
  employees:
    source: B.IV
    considered: true
    senior_managers: true
    workforce: true
    over_time: true
    text:
      en: Board pay is compared with pay inside the company, and over time.
      de: >-
        Die Vorstandsvergütung wird mit der Vergütung im Unternehmen verglichen, auch im Zeitablauf.
    group:
      en: The top level of managers, and the whole workforce.
      de: Der oberste Leitungskreis und die Gesamtbelegschaft.
  target_pay:
    source: B.I.1
    appropriate: true
    text:
      en: Set for each member, in keeping with tasks, performance and the company's position.
      de: >-
        Je Mitglied festgelegt, in angemessenem Verhältnis zu Aufgaben, Leistung und Lage des
        Unternehmens.
  peer_group:
    source: B.IV
    used: false
    text:
      en: Other companies' pay is considered, but RATIONAL is too specialised for a set group.
      de: >-
        Die Vergütung anderer Unternehmen wird berücksichtigt; für eine feste Vergleichsgruppe ist
        RATIONAL zu spezialisiert.
  adviser:
    source: B.V
    independent: true
    text:
      en: Advisers must be independent of the Executive Board and of the company.
      de: Berater müssen von Vorstand und Unternehmen unabhängig sein.
  setting_criteria:
    source: B.I.3.1, B.I.3.2
    text:
      en: Targets are set at the start of the year, or of the performance period.
      de: Die Ziele werden zu Beginn des Jahres oder der Performance-Periode gesetzt.
  achievement:
    source: B.I.3.1, B.I.3.2
    traceable: true
    text:
      en: Fixed steps turn the audited figures and the rated goals into amounts.
      de: Die Beträge ergeben sich nach festen Stufen aus geprüften Zahlen und bewerteten Zielen.
  procedure:
    source: B.V
    setting:
      en: The Supervisory Board adopts the system and sets each member's target pay.
      de: >-
        Der Aufsichtsrat beschließt das System und legt die Ziel-Gesamtvergütung jedes Mitglieds
        fest.
    review:
      en: At least every four years, with a market comparison, and advisers where needed.
      de: Mindestens alle vier Jahre, mit einem Marktvergleich und bei Bedarf mit Beratern.
    conflicts:
      en: Members disclose conflicts, and may be kept out of the meeting or the vote.
      de: >-
        Aufsichtsratsmitglieder zeigen Interessenkonflikte an; Betroffene bleiben gegebenenfalls der
        Sitzung oder der Beschlussfassung fern.
  deviation:
    source: B.V
    text:
      en: >-
        Allowed for a time in exceptional circumstances, such as an economic or corporate crisis, if
        the company's long-term welfare needs it.
      de: >-
        Vorübergehend zulässig unter außergewöhnlichen Umständen, etwa in einer Wirtschafts- oder
        Unternehmenskrise, wenn das langfristige Wohlergehen der Gesellschaft es erfordert.
    decided_by:
      en: The Supervisory Board.
      de: Der Aufsichtsrat.
    components:
      en: Procedure, structure, level and single components; new ones may be added.
      de: Verfahren, Struktur, Höhe und einzelne Bestandteile; neue Bestandteile dürfen hinzukommen.

examples:
  - name: {en: Seven full steps above target, de: Sieben volle Stufen über dem Zielwert}
    given:
      sti_target: 200_000
      profit_after_tax: 228_000_000
      profit_after_tax_target: 200_000_000
    expect: {sti: 340_000}
  - name: {en: One euro short of the seventh step, de: Ein Euro fehlt zur siebten Stufe}
    given:
      sti_target: 200_000
      profit_after_tax: 227_999_999
      profit_after_tax_target: 200_000_000
    expect: {sti: 320_000}
  - name: {en: Nothing at 80% of target, de: Keine Zahlung bei 80 % des Zielwerts}
    given:
      sti_target: 200_000
      profit_after_tax: 160_000_000
      profit_after_tax_target: 200_000_000
    expect: {sti: 0}
  - name:
      en: ROCE at 91.4% of target is eight full steps short
      de: Ein ROCE von 91,4 % des Zielwerts liegt acht volle Stufen darunter
    given: {lti_target: 240_000, roce: 32%, roce_target: 35%, non_financial_achievement: 80%}
    expect: {lti.roce: 20%, lti: 84_000}
  - name:
      en: Read as points, the same ROCE is three steps short
      de: In Prozentpunkten gerechnet fehlen demselben ROCE drei Stufen
    readings: {roce_steps: absolute}
    given: {lti_target: 240_000, roce: 32%, roce_target: 35%, non_financial_achievement: 80%}
    expect: {lti.roce: 70%, lti: 174_000}
  - name:
      en: Read as bounded points, nothing below 90% of target
      de: Bei Prozentpunkten mit Grenzen entfällt der ROCE-Anteil unter 90 % des Zielwerts
    readings: {roce_steps: absolute_bounded}
    given: {lti_target: 240_000, roce: 31%, roce_target: 35%, non_financial_achievement: 80%}
    expect: {lti.roce: 0%, lti: 48_000}
  - name:
      en: Resigning during the period forfeits the tranche
      de: Bei Amtsniederlegung während der Performance-Periode verfällt die Tranche
    member: {exit: {date: 2026-06-30, reason: resignation}}
    expect: {lti: forfeited}
  - name: {en: The maximum cuts the LTI, de: Die Maximalvergütung führt zur Kürzung des LTI}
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
  - name:
      en: Non-compete pay is set off against the severance
      de: Die Karenzentschädigung wird auf die Abfindung angerechnet
    member: {end: 2029-12-31, exit: {date: 2025-12-31, reason: agreement, annual_pay: 1_000_000}}
    expect: {exit.severance: 1_000_000, exit.non_compete: 1_000_000}
