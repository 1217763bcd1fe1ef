# yaml-language-server: $schema=../schemas/plan.schema.json
format: 1
id: max-automation
company: MAX Automation SE
title:
  en: Remuneration system for the managing directors
  de: Vergütungssystem für die geschäftsführenden Direktoren
note:
  en: The document carries no date.
  de: Das Dokument ist nicht datiert.
board: one_tier
currency: EUR
roles: [chair, member]

contract:
  base_salary: {type: money, at_least: 0, label: {en: Fixed annual salary, de: Jahresfestgehalt}}
  fringe: {type: money, at_least: 0, default: 0, label: {en: Fringe benefits, de: Nebenleistungen}}
  sti_target: {type: money, at_least: 0, label: {en: STI target amount, de: STI-Zielbetrag}}
  lti_cap:
    type: percent
    at_least: 0
    at_most: 500%
    default: 500%
    source: 5.2.2
    label: {en: Agreed cap on the LTI, de: Vereinbartes Cap des LTI}

kpis:
  sti_goals:
    type: goals
    source: 5.2.1
    label: {en: STI goals, de: STI-Ziele}
    fields:
      kind:
        type: choice
        options: [ebitda, roce, order_intake, structural, project]
        label: {en: Kind, de: Art}
      lower: {type: figure, label: {en: Lower threshold, de: Unterer Schwellenwert}}
      target: {type: figure, label: {en: Target, de: Zielwert}}
      upper: {type: figure, label: {en: Upper threshold, de: Oberer Schwellenwert}}
      actual: {type: figure, label: {en: Actual, de: Istwert}}
  grant_price: {type: price, above: 0, label: {en: Share price at grant, de: Kurs bei Zuteilung}}
  settlement_date: {type: date, label: {en: Settlement date, de: Abrechnungstag}}

decisions:
  own_investment:
    type: money
    at_least: 0
    default: 0
    planned: largest_investment
    label: {en: Own investment, de: Jahresinvestment}
  sign_on:
    type: money
    at_least: 0
    default: 0
    label: {en: Transitional benefits, de: Übergangsleistungen}

requirements:
  - require: own_investment <= largest_investment
    message:
      en: The own investment is above its limit.
      de: Das Jahresinvestment liegt über seiner Grenze.
    source: 5.2.2
  - require: sum(if(sti_goals.kind in ('ebitda', 'roce', 'order_intake'), sti_goals.weight, 0%)) > 50%
    message:
      en: The quantitative goals must outweigh the qualitative ones.
      de: Die quantitativen Ziele müssen die qualitativen überwiegen.
    source: 5.2.1
  - require: all(sti_goals.lower < sti_goals.target and sti_goals.target < sti_goals.upper)
    message:
      en: Each goal's target must lie between its lower and its upper threshold.
      de: Jeder Zielwert muss zwischen dem unteren und dem oberen Schwellenwert liegen.
    source: 5.2.1
  - require: own_investment = 0 or settlement_date >= year_end(year + 3)
    message:
      en: Phantom shares are settled only after the four-year period.
      de: Phantom Shares werden erst nach Ablauf der vier Jahre abgerechnet.
    source: 5.2.2

readings:
  cause_forfeits:
    source: "6.3"
    question:
      en: The text points to special rules for an exit for cause, and never gives them.
      de: Der Text verweist für den wichtigen Grund auf Sonderregeln, die er nicht enthält.
    choices:
      nothing:
        en: Nothing lapses; pay is prorated as on any exit.
        de: Nichts verfällt; die Vergütung wird wie sonst zeitanteilig gezahlt.
      variable_pay:
        en: That year's STI and LTI lapse.
        de: STI und LTI des Austrittsjahres verfallen.
    default: nothing
    reason: A forfeiture needs a clause, and there is none.

values:
  largest_investment:
    label: {en: Largest own investment, de: Höchstes Jahresinvestment}
    source: 5.2.2
    formula: 26% * base_salary
  lapses_for_cause:
    label: {en: Lapses for cause, de: Verfall aus wichtigem Grund}
    source: "6.3"
    formula: exit_reason = 'cause' and year_of(last_day) = year and cause_forfeits = 'variable_pay'

components:
  base_salary:
    kind: salary
    label: {en: Fixed salary, de: Jahresfestgehalt}
    source: 5.1.1
    amount: base_salary
    prorate: true
    while_unfit: {continues: 6 months, source: "6.5"}

  fringe:
    kind: fringe
    label: {en: Fringe benefits, de: Nebenleistungen}
    source: 5.1.2
    text:
      en: A company car, insurance and social contributions, a rent subsidy and check-ups.
      de: Dienstwagen, Versicherungs- und Sozialbeiträge, Mietzuschuss und Vorsorge.
    amount: fringe
    prorate: true

  sign_on:
    kind: sign_on
    label: {en: Transitional benefits, de: Übergangsleistungen}
    source: 5.1.2
    amount: sign_on

  sti:
    kind: short_term
    label: STI
    source: 5.2.1
    target: sti_target
    criteria:
      goals:
        label: {en: Goals, de: Ziele}
        nature: mixed
        purpose:
          en: Goals drawn from the group's planning drive the year's operating results.
          de: Ziele aus der Konzernplanung fördern die operativen Ergebnisse des Jahres.
        method:
          en: Figures come from the audited accounts; qualitative goals are met by milestones.
          de: Zahlen stammen aus den geprüften Abschlüssen; qualitative Ziele folgen Meilensteinen.
        for_each: sti_goals
        measure: goal.actual
        curve:
          linear: {goal.lower: 0%, goal.target: 100%, goal.upper: 150%}
    prorate: true
    forfeited:
      - if: lapses_for_cause
        text:
          en: Dismissed for cause during the year.
          de: Im Geschäftsjahr aus wichtigem Grund gekündigt.
        source: "6.3"
    due: year + 1

  lti:
    kind: long_term
    label: Phantom Shares
    source: 5.2.2
    text:
      en: Virtual shares that match the director's own investment, and are settled in cash.
      de: Virtuelle Aktien zum Eigeninvestment, die in Geld abgerechnet werden.
    purpose:
      en: The share price shows whether the strategy of profitable growth is working.
      de: Der Aktienkurs zeigt, ob die Strategie des profitablen Wachstums aufgeht.
    method:
      en: The mean Xetra price of the last 90 trading days before settlement.
      de: Der mittlere Xetra-Kurs der letzten 90 Handelstage vor der Abrechnung.
    form: virtual_shares
    period: 4 years
    granted_if: own_investment > 0
    target:
      label: {en: Grant value, de: Zuteilungswert}
      formula: 2.5 * own_investment
    values:
      phantom_shares:
        label: {en: Number of phantom shares, de: Zahl der Phantom Shares}
        formula: target / grant_price
      settlement_value:
        label: {en: Settlement value, de: Abrechnungswert}
        formula: mean_close_before(settlement_date, 90)
    amount: phantom_shares * settlement_value
    cap: lti_cap * target
    prorate: true
    forfeited:
      - if: lapses_for_cause
        text:
          en: Dismissed for cause during the year.
          de: Im Geschäftsjahr aus wichtigem Grund gekündigt.
        source: "6.3"
    due: year_of(settlement_date)
    units:
      granted: phantom_shares
      exercise_date: settlement_date

maximum:
  source: "4.3"
  text: The document says "about" this amount, for all managing directors together.
  board_limit: 5_300_000
  cut: [lti, sti]

clawback:
  misconduct:
    components: [sti, lti]
    source: "5.3"
    text:
      en: After a serious breach of the law or of internal rules, even once the director has left.
      de: Bei schweren Verstößen gegen Gesetz oder interne Regeln, auch nach dem Ausscheiden.

exit:
  values:
    notice_pay:
      label: {en: Pay since the end of office, de: Vergütung seit Ende der Bestellung}
      source: "6.2"
      formula: (base_salary + fringe) * years_paid(office_ended + 1, last_day)
    full_severance:
      label: {en: Three months' salary, de: Drei Monatsgehälter}
      source: "6.2"
      formula: 3 * base_salary / 12
      cap: annual_pay * remaining_years
    paid_through:
      label: {en: Salary continues through, de: Fortzahlung bis}
      source: "6.5"
      formula: min(month_end(add_months(last_day, 6)), end)
  payments:
    severance:
      kind: severance
      label: {en: Severance, de: Abfindung}
      source: "6.2"
      cases:
        - reasons: [dismissal, resignation_for_cause]
          amount: full_severance - notice_pay
          floor: 0
    salary_continuation:
      kind: continued_pay
      label: {en: Salary after death, de: Gehaltsfortzahlung im Todesfall}
      source: "6.5"
      cases:
        - reasons: [death]
          amount: base_salary / 12 * months_between(last_day + 1, paid_through)

assumptions:
  weighted_sum:
    text:
      en: The goals are "linked" by their weighted sum.
      de: Die Ziele sind über ihre gewichtete Summe „verknüpft“.
    source: 5.2.1
  unrounded_shares:
    text:
      en: Phantom shares are not rounded. A cut reduces euros, not their number.
      de: Phantom Shares werden nicht gerundet. Eine Kürzung mindert Euro, nicht ihre Zahl.
    source: 5.2.2
  maximum:
    text:
      en: The maximum is not prorated. It cuts the LTIs, then the STIs, in proportion.
      de: Die Maximalvergütung gilt ungekürzt. Gekürzt werden anteilig die LTI, dann die STI.
    source: "4.3"
  planned_investment:
    text:
      en: Until an investment is given, target pay and the mix assume the largest one.
      de: Solange kein Investment feststeht, rechnen Zielvergütung und Struktur mit dem höchsten.
    source: "4.2"
  notice_pay:
    text:
      en: Salary and fringe benefits after the end of office are set off against the severance.
      de: Gehalt und Nebenleistungen nach Ende der Bestellung werden auf die Abfindung angerechnet.
    source: "6.2"
  month_of_death:
    text:
      en: After a death, salary also continues for the rest of that month.
      de: Im Todesfall wird das Gehalt auch für den Rest des Sterbemonats gezahlt.
    source: "6.5"
  unfit_salary_only:
    text:
      en: Being unfit for work affects the salary alone.
      de: Dienstunfähigkeit wirkt sich nur auf das Festgehalt aus.
    source: "6.5"

states:
  strategy:
    source: "1"
    text:
      en: Pay rewards reaching the multi-year plan, and so the strategy of profitable growth.
      de: Die Vergütung honoriert die Mehrjahresplanung und damit profitables Wachstum.
  mix:
    source: "4.2"
    shares:
      - {of: [base_salary], between: [41%, 46%]}
      - {of: [fringe], between: [3%, 5%]}
      - {of: [sti], between: [29%, 32%]}
      - {of: [lti], between: [17%, 27%]}
  share_holding:
    source: "5.4"
    text:
      en: The shares of each year's own investment must be held for four fiscal years.
      de: Die Aktien jedes Jahresinvestments sind vier Geschäftsjahre zu halten.
  appointments:
    source: "6.1"
    text: Contracts run as long as the appointment, as a rule four years, and end at pension age.
    first: 4 years
  termination:
    source: "6.2"
    text: >-
      No ordinary notice; either side may terminate for cause. If the appointment ends early, the
      contract ends with the notice period of § 622 BGB.
  employees:
    source: "2"
    considered: false
    text: Not considered, because the SE is a holding and nearly all staff work in subsidiaries.
  procedure:
    source: 2, 3
    setting: The Administrative Board adopts the system and sets each director's target pay.
    review: Pay is reviewed at least every two years.
    committees: The Personnel Committee makes the proposals.
    conflicts: A board member who is also a managing director abstains.
  deviation:
    source: "7"
    text: Allowed for a time in exceptional circumstances, such as a grave crisis.
    decided_by: The Administrative Board.
    procedure: The board first finds by resolution that the circumstances are exceptional.
    components: Structure and level, the goals of variable pay, and single components.

examples:
  - name: One goal between target and upper threshold, one between lower threshold and target
    given:
      sti_target: 300_000
      sti_goals:
        - {name: ROCE, kind: roce, weight: 60%, lower: 8%, target: 10%, upper: 14%, actual: 12%}
        - {name: Roll-out, kind: project, weight: 40%, lower: 0, target: 4, upper: 6, actual: 3}
    expect: {sti.achievement: 105%, sti: 315_000}
  - name: Phantom shares pay the mean of the 90 days before settlement
    year: 2021
    given: {base_salary: 400_000, own_investment: 100_000, grant_price: 4.00, settlement_date: 2025-06-02}
    prices: {closes: {2025-01-02: 6.00, 2025-06-02: 99.00}}
    expect: {lti.phantom_shares: 62_500, lti: 375_000}
  - name: The payout stops at five times the grant value
    year: 2021
    given: {base_salary: 400_000, own_investment: 100_000, grant_price: 4.00, settlement_date: 2025-06-02}
    prices: {closes: {2025-01-02: 25.00, 2025-06-02: 25.00}}
    expect: {lti: 1_250_000}
  - name: No investment, no LTI
    expect: {lti: 0}
  - name: Salary continues for six full months after a death
    member: {end: 2029-12-31, exit: {date: 2025-04-15, reason: death}}
    given: {base_salary: 360_000}
    expect: {exit.salary_continuation: 195_000, exit.severance: 0}
