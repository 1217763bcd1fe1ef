# yaml-language-server: $schema=../schemas/plan.schema.json
format: 1
id: manz-2021
company: Manz AG
title:
  en: Remuneration system for the Managing Board, from fiscal year 2021
  de: Vergütungssystem für den Vorstand, ab dem Geschäftsjahr 2021
currency: EUR
roles: [chair, member]

contract:
  base_salary: {type: money, at_least: 0, label: {en: Fixed annual salary, de: Jahresfestgehalt}}
  social_allowance:
    type: money
    at_least: 0
    default: 0
    label: {en: Social security allowance, de: Zuschuss zur Sozialversicherung}
  fringe: {type: money, at_least: 0, default: 0, label: {en: Fringe benefits, de: Nebenleistungen}}
  pension: {type: money, at_least: 0, default: 0, label: {en: Pension, de: Altersversorgung}}
  lti_target: {type: money, at_least: 0, label: {en: LTI target amount, de: LTI-Zielbetrag}}
  non_compete: {type: yes_no, default: false, label: {en: Non-compete clause, de: Wettbewerbsverbot}}
  coc_clause:
    type: yes_no
    default: false
    label: {en: Change-of-control clause, de: Change-of-Control-Klausel}
  coc_cap_years:
    type: number
    one_of: [2, 3]
    default: 2
    source: B.IV.2
    label: {en: Cap on takeover pay in years, de: Abfindungs-Cap in Jahren}
  coc_reduction:
    type: yes_no
    default: false
    label: {en: Takeover pay reduced after two years, de: Kürzung der Abfindung nach zwei Jahren}

kpis:
  ebit: {type: money, label: EBIT}
  total_output: {type: money, above: 0, label: {en: Total output, de: Gesamtleistung}}
  sti_goals:
    type: goals
    max_items: 3
    source: B.I.3.b(2)
    label: {en: Non-financial goals, de: Nichtfinanzielle Ziele}
    fields:
      achievement:
        type: percent
        at_least: 0
        at_most: 200%
        source: B.I.3.b(3)
        label: {en: Achievement, de: Zielerreichung}
  ebitda: {type: money, label: EBITDA}
  revenue: {type: money, above: 0, label: {en: Revenue, de: Umsatzerlöse}}
  grant_price: {type: price, above: 0, label: {en: Share price at grant, de: Kurs bei Ausgabe}}
  shares_at_grant:
    type: count
    above: 0
    label: {en: Shares outstanding at grant, de: Aktienzahl bei Ausgabe}
  vesting_date: {type: date, label: {en: End of the waiting period, de: Ende der Wartezeit}}
  vesting_price:
    type: price
    above: 0
    label: {en: Share price at vesting, de: Kurs zum Ende der Wartezeit}
  shares_at_vesting:
    type: count
    above: 0
    label: {en: Shares outstanding at vesting, de: Aktienzahl zum Ende der Wartezeit}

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
    label: {en: Malus on the STIs, de: Malus auf die STI}
  malus_lti:
    type: percent
    at_least: 0
    at_most: 100%
    default: 0%
    label: {en: Malus on the LTI, de: Malus auf den LTI}

requirements:
  - require: sign_on = 0 or year = year_of(start)
    message:
      en: A sign-on payment is possible only in the year of entry.
      de: Eine Antrittszahlung ist nur im Eintrittsjahr möglich.
    source: B.I.2.d
  - require: malus_sti = 0 or malus_lti = 100%
    message:
      en: The LTI must be struck out in full before the STIs are reduced.
      de: Der LTI ist vollständig zu streichen, bevor die STI gekürzt werden.
    source: B.III
  - require: role = 'chair' or (coc_cap_years = 2 and not coc_reduction)
    message:
      en: Only the chair's contract may depart from the two-year cap on takeover pay.
      de: Nur der Vertrag des Vorsitzenden darf vom Cap von zwei Jahresvergütungen abweichen.
    source: B.IV.2
  - require: year_of(vesting_date) >= year + 4
    message:
      en: The waiting period runs at least four years.
      de: Die Wartezeit dauert mindestens vier Jahre.
    source: B.I.3.c(1)

readings:
  bonus_steps:
    source: B.I.3.a(1)
    question:
      en: The text pays per full tenth of a point of margin, and also gives margin × 10.
      de: Der Text zahlt je volles Zehntel Prozentpunkt und nennt zugleich Marge × 10.
    choices:
      full:
        en: Only full tenths of a percentage point count.
        de: Nur volle Zehntel eines Prozentpunkts zählen.
      continuous:
        en: The margin times ten, without steps.
        de: Die Marge mal zehn, ohne Stufen.
    default: full
    reason: The steps are the more specific rule; the formula reads as their summary.

curves:
  share_of_salary:
    by: bonus_steps
    cases:
      full:
        steps: {at: 0%, pays: 0%, every: 0.1%, adds: 1%}
        between: [0%, 160%]
      continuous:
        linear: {0.1%: 1%, 16%: 160%}
        below: 0%

values:
  dismissed_for_cause:
    label: {en: Dismissed for cause this year, de: Kündigung aus wichtigem Grund im Jahr}
    source: B.I.3.a(3), B.I.3.b(4)
    formula: exit_reason = 'cause' and year_of(last_day) = year

components:
  base_salary:
    kind: salary
    label: {en: Fixed salary, de: Festgehalt}
    source: B.I.2.a
    amount: base_salary
    prorate: true

  social_allowance:
    kind: fringe
    label: {en: Social allowance, de: Zuschuss zur Sozialversicherung}
    source: B.I.2.a
    amount: social_allowance
    prorate: true

  fringe:
    kind: fringe
    label: {en: Fringe benefits, de: Nebenleistungen}
    source: B.I.2.b
    text:
      en: A company car, accident insurance and D&O cover.
      de: Dienstwagen, Unfall- und D&O-Versicherung.
    amount: fringe
    prorate: true

  pension:
    kind: pension
    label: {en: Pension contribution, de: Altersversorgung}
    source: B.I.2.c
    text:
      en: Monthly contributions to a support fund.
      de: Monatliche Beiträge an eine Unterstützungskasse.
    amount: pension
    prorate: true

  sign_on:
    kind: sign_on
    label: {en: Sign-on payment, de: Antrittszahlung}
    source: B.I.2.d
    amount: sign_on

  cash_bonus:
    kind: short_term
    label: {en: Cash bonus, de: Bartantieme}
    source: B.I.3.a(1)
    text:
      en: A share of the salary drawn, which the EBIT margin decides.
      de: Ein Anteil des bezogenen Festgehalts, den die EBIT-Marge bestimmt.
    target: 6% * 10 * base_salary
    criteria:
      ebit_margin:
        label: {en: Share of salary by EBIT margin, de: Gehaltsanteil nach EBIT-Marge}
        nature: financial
        purpose:
          en: Rewards rising profitability, a main steering figure of the group.
          de: Honoriert steigende Profitabilität, eine zentrale Steuerungsgröße des Konzerns.
        method:
          en: EBIT over total output, from the IFRS group accounts.
          de: EBIT im Verhältnis zur Gesamtleistung, nach dem IFRS-Konzernabschluss.
        measure: ebit / total_output
        curve: share_of_salary
    amount: base_salary * achievement
    prorate: {through: last_worked}
    forfeited:
      - if: dismissed_for_cause
        text:
          en: Dismissed for cause during the year.
          de: Im Geschäftsjahr aus wichtigem Grund gekündigt.
        source: B.I.3.a(3)
    malus: {formula: malus_sti, source: B.III}
    due: year + 1

  non_financial_sti:
    kind: short_term
    label: {en: Non-financial STI, de: Nichtfinanzieller STI}
    source: B.I.3.b(1)
    target: 15% * base_salary
    criteria:
      goals:
        label: {en: Goals, de: Ziele}
        nature: non_financial
        purpose:
          en: Furthers strategic, technical and structural development, ESG included.
          de: Fördert die strategische, technische und strukturelle Entwicklung, auch bei ESG.
        method:
          en: The Supervisory Board sets up to three weighted goals, and rates them afterwards.
          de: Der Aufsichtsrat setzt bis zu drei gewichtete Ziele und bewertet sie nach Jahresende.
        for_each: sti_goals
        formula: goal.achievement
    cap: 30% * base_salary
    prorate: {through: last_worked}
    forfeited:
      - if: dismissed_for_cause
        text:
          en: Dismissed for cause during the year.
          de: Im Geschäftsjahr aus wichtigem Grund gekündigt.
        source: B.I.3.b(4)
    malus: {formula: malus_sti, source: B.III}
    due: year + 1

  lti:
    kind: long_term
    label: Performance Shares
    source: B.I.3.c
    text:
      en: Rights to subscribe for shares, which tie the board's interests to the shareholders'.
      de: Bezugsrechte auf Aktien, die Vorstand und Aktionäre im Interesse verbinden.
    form: options
    period: 4 years
    target: lti_target
    criteria:
      ebitda_margin:
        label: {en: EBITDA margin, de: EBITDA-Marge}
        source: B.I.3.c(1)
        weight: 50%
        nature: financial
        purpose:
          en: Rewards lasting financial strength.
          de: Honoriert dauerhafte Finanzkraft.
        method:
          en: The mean of four yearly margins on revenue, from the IFRS group accounts.
          de: Das Mittel aus vier Jahresmargen auf den Umsatz, nach den IFRS-Konzernabschlüssen.
        measure: mean(ebitda[period] / revenue[period])
        curve:
          linear: {5%: 0%, 10%: 100%, 15%: 200%}
      company_value:
        label: {en: Growth in company value, de: Unternehmenswertentwicklung}
        source: B.I.3.c(1)
        weight: 50%
        nature: financial
        purpose:
          en: Rewards a lasting rise in the company's value.
          de: Honoriert einen dauerhaft steigenden Unternehmenswert.
        method:
          en: Market capitalisation at the end of the waiting period against that at grant.
          de: Der Börsenwert am Ende der Wartezeit wird mit dem bei Ausgabe verglichen.
        measure: final_price * shares_at_vesting[year + 4] / (grant_price * shares_at_grant) - 100%
        curve:
          linear: {0%: 0%, 20%: 100%, 30%: 200%}
    values:
      final_price:
        label: {en: Price at vesting, de: Kurs zum Ende der Wartezeit}
        formula: vesting_price[year + 4]
      exercise_price:
        label: {en: Exercise price, de: Ausübungspreis}
        source: B.I.3.c(1)
        formula: 1.00 EUR per share
      initial_shares:
        label: {en: Initial shares, de: Anfängliche Zahl}
        formula: floor(target / grant_price)
      final_shares:
        label: {en: Final shares, de: Endgültige Zahl}
        source: B.I.3.c(2)
        formula: floor(initial_shares * achievement)
        cap: floor(300% * initial_shares * grant_price / final_price)
    amount: final_shares * max(final_price - exercise_price, 0)
    forfeited:
      - if: >-
          exit_reason in ('cause', 'resignation_for_cause', 'agreement', 'resignation')
          and last_day < vesting_date
        text:
          en: Service ended for cause, by resignation or by agreement before the shares vested.
          de: Dienstende aus wichtigem Grund, durch Kündigung oder Aufhebung vor Ablauf der Wartezeit.
        source: B.I.3.c(5)
    malus: {formula: malus_lti, source: B.III}
    due: year + 4
    units:
      granted: initial_shares
      earned: final_shares
      exercise_price: exercise_price
      exercise_date: vesting_date

maximum:
  source: B.II
  limit: {chair: 1_800_000, member: 1_500_000}
  lift:
    only_if: sign_on > 0 and sign_on_compensates
    formula: sign_on
    cap: if(role = 'chair', 50%, 25%) * limit
  cut: [lti, cash_bonus, non_financial_sti]

clawback:
  misconduct:
    components: [cash_bonus, non_financial_sti]
    within: 3 years
    source: B.III
    text:
      en: >-
        After a wilful or grossly negligent breach of § 93 AktG, the STI paid for that year, gross.
        The board must first turn to performance shares that have not been exercised.
      de: >-
        Bei vorsätzlichem oder grob fahrlässigem Verstoß gegen § 93 AktG der STI jenes Jahres,
        brutto. Zuerst sind noch nicht ausgeübte Performance Shares heranzuziehen.

exit:
  inputs:
    last_ebit_margin: {type: percent, label: {en: Last EBIT margin, de: Letzte EBIT-Marge}}
    planned_ebit_margin: {type: percent, label: {en: Planned EBIT margin, de: Geplante EBIT-Marge}}
  values:
    bonus_share:
      label: {en: Cash bonus as a share of salary, de: Bartantieme als Anteil des Festgehalts}
      source: B.IV.2
      measure: mean(last_ebit_margin, planned_ebit_margin)
      curve: share_of_salary
    months_left:
      label: {en: Remaining months, de: Verbleibende Monate}
      source: B.IV.2
      formula: 12 * remaining_years
    month:
      label: {en: Each remaining month, de: Jeder verbleibende Monat}
      source: B.IV.2
      formula: sequence(ceil(months_left))
    discounted_months:
      label: {en: Months after discounting, de: Monate nach Abzinsung}
      source: B.IV.2
      formula: >-
        sum(if(month > months_left, months_left - month + 1, 1)
        * if(coc_reduction and month > 24, 0.25, 1) * 1.03 ^ (-month / 12))
  payments:
    severance:
      kind: severance
      label: {en: Severance, de: Abfindung}
      source: B.IV.2
      cases:
        - reasons: [dismissal, agreement]
          ceiling: annual_pay * min(remaining_years, 2)
        - reasons: [change_of_control]
          only_if: coc_clause
          amount: base_salary * (100% + bonus_share) / 12 * discounted_months
          cap: annual_pay * min(remaining_years, coc_cap_years)
    non_compete:
      kind: non_compete
      label: {en: Non-compete pay, de: Karenzentschädigung}
      source: B.IV.2
      cases:
        - except: [death]
          only_if: non_compete
          amount: 24 * 50% * last_drawn_pay / 12
      less: severance

assumptions:
  bonus_target:
    text:
      en: The cash bonus is on target at a 6% margin, the document's example, which fits its mix.
      de: Zielwert der Bartantieme ist eine Marge von 6 %, wie im Beispiel des Dokuments.
    source: B.I.3.a(1)
  whole_shares:
    text:
      en: The initial shares are the target over the grant price. Every number is rounded down.
      de: Die anfängliche Zahl ist Zielbetrag durch Ausgabekurs. Stückzahlen werden abgerundet.
    source: B.I.3.c(2)
  value_cap:
    text:
      en: The 300% cap compares both values before the exercise price.
      de: Das Cap von 300 % vergleicht beide Werte vor Abzug des Ausübungspreises.
    source: B.I.3.c(2)
  lti_on_leaving:
    text:
      en: The shares also lapse on a resignation without cause; they survive dismissal and takeover.
      de: Die Rechte verfallen auch bei grundloser Eigenkündigung, nicht bei Abberufung oder Übernahme.
    source: B.I.3.c(5)
  cuts_in_euros:
    text:
      en: A malus or a cut reduces the amount in euros, not the number of shares.
      de: Malus und Kürzung mindern den Betrag in Euro, nicht die Stückzahl.
    source: B.II, B.III
  maximum:
    text:
      en: The maximum is not prorated. It cuts the LTI, the cash bonus and the other STI in turn.
      de: Die Maximalvergütung gilt ungekürzt. Gekürzt werden LTI, Bartantieme und übriger STI.
    source: B.II
  sign_on_lift:
    text:
      en: A sign-on payment lifts the maximum by its own amount.
      de: Eine Antrittszahlung erhöht die Maximalvergütung um ihren Betrag.
    source: B.II
  discounting:
    text:
      en: Takeover pay for the k-th remaining month is divided by 1.03 to the power of k/12.
      de: Die Abfindung für den k-ten Restmonat wird durch 1,03 hoch k/12 geteilt.
    source: B.IV.2
  non_compete_on_every_exit:
    text:
      en: Where agreed, non-compete pay is owed on every exit but death.
      de: Eine vereinbarte Karenzentschädigung fällt bei jedem Ausscheiden außer durch Tod an.
    source: B.IV.2

states:
  scope:
    source: C.III
    text: Applies to new appointments, and from fiscal year 2021 to sitting members by agreement.
  strategy:
    source: A
    text:
      en: Pay follows the main steering figures and ESG goals, for profitable, competitive growth.
      de: Die Vergütung folgt den Steuerungsgrößen und ESG-Zielen, für profitables Wachstum.
  mix:
    source: B.I.1
    shares:
      - {of: [base_salary, social_allowance, fringe, pension], about: 41%}
      - {of: [cash_bonus], about: 22%}
      - {of: [non_financial_sti], about: 5%}
      - {of: [lti], about: 32%}
  share_holding:
    source: B.I.3.c(4)
    text:
      en: Shares need not be held after exercise.
      de: Nach der Ausübung müssen die Aktien nicht gehalten werden.
  appointments:
    source: B.IV.1
    text: Contracts run as long as the appointment, as a rule for these terms, and end at 65.
    first: 3 years
    longest: 5 years
  termination:
    source: B.IV.1
    text: >-
      No ordinary notice; either side may terminate for cause. After a change of control a member
      may have six months in which to give three months' notice to a month's end.
  target_changes:
    source: B.I.3.d
    allowed: false
    text: Criteria, requirements and limits cannot be changed afterwards.
  extraordinary:
    source: B.I.3.c(2), B.I.3.d
    text: After exceptional events the board may limit the shares, or agree new terms for the future.
  early_payout:
    source: B.I.3.a(3), B.I.3.b(4), B.I.3.c(5)
    allowed: false
    text: Criteria and due dates stand, though takeover pay may include the cash bonus in advance.
  employees:
    source: C.IV
    considered: true
    text: Board pay is set against pay inside the company, at present and over time.
    group: Senior managers worldwide, and Manz AG's other employees in Germany.
  procedure:
    source: C.I, C.II, C.IV
    setting: The Supervisory Board adopts the system and each member's pay.
    review: Regularly, against comparable Prime Standard companies and inside the company.
    committees: The Economic Committee prepares the decisions and the reviews.
    conflicts: Members disclose conflicts, and may be kept out of the meeting or the vote.
  deviation:
    source: D
    text: Allowed for a time in exceptional circumstances; a weak market is not enough.
    decided_by: The Supervisory Board.
    procedure: The Economic Committee examines the need and reports; the board then finds on it.
    components: Structure, criteria, weights and ranges; failing that, other or further components.

examples:
  - name: The document's example of the cash bonus
    source: B.I.3.a(1)
    given: {base_salary: 260_000, ebit: 6_000_000, total_output: 100_000_000}
    expect: {cash_bonus: 156_000}
  - name: The document's cap on the cash bonus
    source: B.I.3.a(1)
    given: {base_salary: 260_000, ebit: 20_000_000, total_output: 100_000_000}
    expect: {cash_bonus: 416_000}
  - name: The document's example of the non-financial STI
    source: B.I.3.b(1)
    given:
      base_salary: 260_000
      sti_goals: [{name: All goals, weight: 100%, achievement: 100%}]
    expect: {non_financial_sti: 39_000}
  - name: The document's cap on the non-financial STI
    source: B.I.3.b(1)
    given:
      base_salary: 260_000
      sti_goals: [{name: All goals, weight: 100%, achievement: 200%}]
    expect: {non_financial_sti: 78_000}
  - name: Without steps, 6.05% pays 60.5% of salary
    readings: {bonus_steps: continuous}
    given: {base_salary: 260_000, ebit: 6_050_000, total_output: 100_000_000}
    expect: {cash_bonus: 157_300}
  - name: A doubled share price brings the 300% cap into play
    given:
      lti_target: 200_000
      ebitda: 15_000_000
      revenue: 100_000_000
      grant_price: 40.00
      vesting_date: 2029-06-30
      vesting_price: 80.00
      shares_at_grant: 8_000_000
      shares_at_vesting: 8_000_000
    expect: {lti.initial_shares: 5_000, lti.achievement: 200%, lti.final_shares: 7_500, lti: 592_500}
  - name: A severance of half a year's pay halves the non-compete pay
    member: {end: 2026-06-30, exit: {date: 2025-12-31, reason: dismissal, annual_pay: 700_000}}
    given: {non_compete: true}
    expect: {exit.severance: 350_000, exit.non_compete: 350_000}
