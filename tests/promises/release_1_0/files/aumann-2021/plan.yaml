# yaml-language-server: $schema=../schemas/plan.schema.json
format: 1
id: aumann-2021
company: Aumann AG
title:
  en: Remuneration system for the Executive Board, adopted on 15 April 2021
  de: Vergütungssystem für den Vorstand, beschlossen am 15. April 2021
note:
  en: >-
    The document gives no overall maximum, pay mix or exit terms, and rules out clawback. Damages
    for a gross breach can be set off against the options, and contracts apply § 87(2) AktG.
  de: >-
    Das Dokument nennt weder Maximalvergütung noch Anteile oder Abfindungen und schließt eine
    Rückforderung aus. Ansprüche aus grober Pflichtverletzung sind mit den Optionen aufrechenbar;
    § 87 Abs. 2 AktG ist vereinbart.
currency: EUR
roles: [chair, member]

contract:
  initial_salary: {type: money, at_least: 0, label: {en: Initial salary, de: Initial-Grundgehalt}}
  salary_increment: {type: money, at_least: 0, label: {en: Salary increment, de: Inkrement}}
  fringe: {type: money, at_least: 0, default: 0, label: {en: Fringe benefits, de: Nebenleistungen}}
  bonus_share:
    type: percent
    at_least: 0
    at_most: 100%
    label: {en: Share of the result, de: Anteil am Ergebnis}
  dividend_share:
    type: percent
    at_least: 0
    at_most: 100%
    default: 0%
    label: {en: Share of the dividends, de: Anteil an der Dividendensumme}
  option_tax_rate:
    type: percent
    at_least: 0
    below: 100%
    label: {en: Tax rate on the option gain, de: Steuersatz auf den Optionsgewinn}

kpis:
  revenue: {type: money, at_least: 0, label: {en: Group revenue, de: Konzernumsatz}}
  net_income: {type: money, label: {en: Net income, de: Jahresergebnis}}
  total_output: {type: money, above: 0, label: {en: Total output, de: Gesamtleistung}}
  bonus_measure:
    type: choice
    options: [ebt, ebit, ebitda]
    default: ebt
    source: 3.b
    label: {en: Measure for the bonus, de: Kennzahl für den Bonus}
  ebt: {type: money, label: EBT}
  ebit: {type: money, label: EBIT}
  ebitda: {type: money, label: EBITDA}
  non_cash_gains:
    type: list
    of: money
    at_least: 0
    default: []
    label: {en: Extraordinary non-cash gains, de: Nicht einnahmewirksame Sondererträge}
  added_back_expenses:
    type: money
    at_least: 0
    default: 0
    label: {en: Expenses added back, de: Korrigierte Aufwendungen}
  hurdle_rate: {type: percent, at_least: 0, at_most: 5%, default: 2%, source: 3.b, label: Hurdle Rate}
  dividends: {type: money, at_least: 0, default: 0, label: {en: Dividends, de: Dividendensumme}}
  issue_date: {type: date, label: {en: Issue date, de: Tag der Ausgabe}}
  threshold_reached_before:
    type: price
    default: 0
    label: {en: Rung reached by the 2020 AGM, de: Bis zur HV 2020 erreichte Schwelle}
  resolution_date: {type: date, label: {en: Resolution to exercise, de: Beschluss zur Ausübung}}

decisions:
  options:
    type: count
    default: 0
    board_total_at_most: 150_000
    source: 3.c
    label: {en: Options granted, de: Zugeteilte Optionsrechte}

requirements:
  - require: options = 0 or resolution_date[year + 4] > anniversary
    message:
      en: The options cannot be exercised before the waiting period is over.
      de: Die Optionsrechte sind vor Ablauf der Wartefrist nicht ausübbar.
    source: 3.c

curves:
  rungs:
    ladder:
      15.00: 1.8%
      19.50: 4.8%
      23.00: 9%
      26.50: 14.4%
      30.00: 21%
      33.50: 28.8%
      37.00: 37.8%
      40.50: 48%
      44.00: 60%
    below: 0%

values:
  increments:
    label: {en: Increments earned, de: Erreichte Inkremente}
    source: 3.a
    measure: revenue[year - 1]
    curve:
      steps: {at: 350_000_000, pays: 0, every: 50_000_000, adds: 1}
    floor: 0
  salary:
    label: {en: Yearly salary, de: Jährliches Grundgehalt}
    source: 3.a
    formula: initial_salary + salary_increment * if(revenue[year - 1] < 250_000_000, -1, increments)
  result:
    label: {en: Result before correction, de: Ergebnis vor Korrektur}
    source: 3.b
    by: bonus_measure
    cases: {ebt: ebt, ebit: ebit, ebitda: ebitda}
  corrected_result:
    label: {en: Corrected result, de: Korrigiertes Ergebnis}
    source: 3.b
    formula: result - sum(if(non_cash_gains > 500_000, non_cash_gains, 0)) + added_back_expenses
  return_on_sales:
    label: {en: Return on sales, de: Umsatzrendite}
    source: 3.b
    formula: corrected_result / total_output
  bonus_cap:
    label: {en: Cap on the bonus, de: Höchstgrenze des Bonus}
    source: 2, 3.b
    formula: 3 * salary
  anniversary:
    label: {en: Four years after issue, de: Vier Jahre nach Ausgabe}
    source: 3.c
    formula: add_years(issue_date, 4)
  service_secure_through:
    label: {en: Service runs without notice through, de: Ungekündigt bis}
    source: 3.c
    formula: min(last_day, notice_given - 1)
  options_lapse:
    label: {en: The options lapse, de: Die Optionsrechte verfallen}
    source: 3.c
    formula: >-
      service_secure_through <= anniversary
      or service_secure_through < resolution_date[year + 4]
      or add_months(start, 12) > resolution_date[year + 4] + 1

components:
  base_salary:
    kind: salary
    label: {en: Base salary, de: Grundgehalt}
    source: 3.a
    amount: salary
    prorate: true

  fringe:
    kind: fringe
    label: {en: Fringe benefits, de: Nebenleistungen}
    source: 3.a
    text:
      en: A company car, accident insurance and D&O cover.
      de: Dienstwagen, Unfall- und D&O-Versicherung.
    amount: fringe
    prorate: true

  bonus:
    kind: short_term
    label: Bonus
    source: 3.b
    purpose:
      en: The financial goals follow the strategy of lasting profitability.
      de: Die finanziellen Ziele folgen der Strategie dauerhafter Profitabilität.
    method:
      en: The corrected IFRS group result is set against total output.
      de: Das korrigierte IFRS-Konzernergebnis wird an der Gesamtleistung gemessen.
    only_if: return_on_sales >= hurdle_rate
    amount: bonus_share * corrected_result * if(net_income[year - 1] < 0, 50%, 100%)
    cap: bonus_cap
    prorate: {through: office_ended}
    due: year + 1

  subsidiary_bonus:
    kind: short_term
    label: {en: Subsidiary bonus, de: Subsidiär-Bonus}
    source: 3.b
    purpose:
      en: The financial goals follow the strategy of lasting profitability.
      de: Die finanziellen Ziele folgen der Strategie dauerhafter Profitabilität.
    method:
      en: The dividends resolved, in a year in which the hurdle is missed.
      de: Die beschlossene Dividende in einem Jahr, in dem die Hurdle Rate verfehlt wird.
    only_if: return_on_sales < hurdle_rate
    amount: dividend_share * dividends
    cap: bonus_cap
    prorate: {through: office_ended}
    due: year + 1

  options:
    kind: long_term
    label: {en: Share options, de: Aktienoptionen}
    source: 3.c
    text:
      en: Options on real shares, exercisable after four years and a day.
      de: Optionen auf echte Aktien, ausübbar nach vier Jahren und einem Tag.
    purpose:
      en: The long link to the share price ties pay to the group's lasting development.
      de: Der lange Bezug zum Aktienkurs bindet die Vergütung an die Entwicklung der Gruppe.
    method:
      en: Xetra closes, by the highest moving mean (A) and the mean over the whole term (B).
      de: Xetra-Schlusskurse, nach höchstem gleitendem Mittel (A) und Laufzeitmittel (B).
    form: options
    period: 4 years
    granted_if: options > 0
    values:
      exercise_price:
        label: {en: Exercise price, de: Ausübungspreis}
        formula: 11.00 EUR per share
      wait_ends:
        label: {en: End of the waiting period, de: Ende der Wartefrist}
        formula: trading_day(anniversary, 1)
      rung_reached:
        label: {en: Rung reached, de: Erreichte Kurs-Schwelle}
        measure: best_mean_close(issue_date, wait_ends, 90, 90_000)
        curve: rungs
      rung_before:
        label: {en: Rung reached earlier, de: Zuvor erreichte Kurs-Schwelle}
        measure: threshold_reached_before
        curve: rungs
      criterion_a:
        label: {en: Criterion A, de: Kriterium A}
        formula: rung_reached - rung_before
        floor: 0%
      mean_price:
        label: {en: Mean price over the term, de: Durchschnittskurs der Laufzeit}
        formula: mean_close(trading_day(issue_date, -1), wait_ends)
      criterion_b:
        label: {en: Criterion B, de: Kriterium B}
        formula: (mean_price - exercise_price) / 16.50 EUR per share * 60%
      exercisable_share:
        label: {en: Exercisable share, de: Ausübbarkeit}
        formula: criterion_a + criterion_b
        floor: 0%
        cap: 100%
      gain_per_option:
        label: {en: Gain per option, de: Gewinn je Optionsrecht}
        formula: close(resolution_date[year + 4]) - exercise_price
        floor: 0
      exercised:
        label: {en: Options exercised, de: Ausgeübte Optionsrechte}
        only_if: gain_per_option > 0
        formula: floor(options * exercisable_share)
        cap: floor((50.00 EUR per share - exercise_price) * options / gain_per_option)
    amount: exercised * gain_per_option
    forfeited:
      - if: options_lapse
        text:
          en: Service ended, or notice was given, before the resolution to exercise.
          de: Das Dienstverhältnis war vor dem Ausübungsbeschluss beendet oder gekündigt.
    due: year + 4
    units:
      granted: options
      earned: exercised
      exercise_price: exercise_price
      exercise_date: wait_ends

  option_tax:
    kind: long_term
    label: {en: Tax on the options, de: Steuer auf die Optionen}
    source: 3.c
    text:
      en: The company bears the tax on the gain.
      de: Die Gesellschaft trägt die Steuer auf den Gewinn.
    period: 4 years
    granted_if: options > 0
    amount: award.options * option_tax_rate / (100% - option_tax_rate)
    forfeited:
      - if: options_lapse
        text:
          en: The options have lapsed.
          de: Die Optionsrechte sind verfallen.
    due: year + 4

assumptions:
  full_increments:
    text:
      en: Only each full 50 million of revenue earns an increment.
      de: Nur je volle 50 Mio. Umsatz ergeben ein Inkrement.
    source: 3.a
  bonus_base:
    text:
      en: The bonus is a share of the corrected result, halved before it is capped.
      de: Der Bonus ist ein Anteil am korrigierten Ergebnis und wird vor der Kappung halbiert.
    source: 3.b
  subsidiary_bonus:
    text:
      en: The subsidiary bonus rests on the dividends resolved for the year, and is never halved.
      de: Der Subsidiär-Bonus folgt der für das Jahr beschlossenen Dividende und wird nie halbiert.
    source: 3.b
  bonuses_due:
    text:
      en: Both bonuses are paid in the following year.
      de: Beide Boni werden im Folgejahr gezahlt.
    source: 3.b
  waiting_period:
    text:
      en: The wait ends on the first trading day after the fourth anniversary of issue.
      de: Die Wartefrist endet am ersten Handelstag nach dem vierten Jahrestag der Ausgabe.
    source: 3.c
  moving_mean:
    text:
      en: A 90-day window counts if it ends during the programme, even if it began before.
      de: Ein 90-Tage-Fenster zählt, wenn es in der Laufzeit endet, auch wenn es früher begann.
    source: 3.c
  service_on_resolution:
    text:
      en: >-
        Service must still run, without notice, on the day of the resolution to exercise. A death
        before then is no exception, although the options can be inherited.
      de: >-
        Das Dienstverhältnis muss am Tag des Ausübungsbeschlusses ungekündigt bestehen. Das gilt
        auch im Todesfall, obwohl die Optionsrechte vererblich sind.
    source: 3.c
  tax_grossed_up:
    text:
      en: The tax that the company bears is grossed up.
      de: Die übernommene Steuer wird auf den Bruttobetrag hochgerechnet.
    source: 3.c

states:
  strategy:
    source: "1"
    text:
      en: Pay aims at lasting, profitable development, in step with the shareholders' interests.
      de: Die Vergütung zielt auf dauerhaft profitable Entwicklung, im Sinne der Aktionäre.
  extraordinary:
    source: 3.b, 3.c
    text: >-
      After extraordinary developments the board may adjust the options, or add variable pay. It
      may also change the bonus's hurdle and measure as the economy develops.
  procedure:
    source: Preamble, 1
    setting: The Supervisory Board sets each member's pay, from benchmarks within the MBB group.
    review: The Supervisory Board reviews its structure and level regularly.

examples:
  - name: Two full increments; the bonus is halved after a loss
    given:
      initial_salary: 240_000
      salary_increment: 30_000
      bonus_share: 1%
      revenue: 499_000_000
      net_income: -1
      total_output: 500_000_000
      ebt: 10_000_000
    expect: {base_salary: 300_000, bonus: 50_000, subsidiary_bonus: 0}
  - name: A non-cash gain is taken out, and the hurdle missed
    given:
      initial_salary: 240_000
      salary_increment: 30_000
      dividend_share: 2%
      revenue: 249_000_000
      total_output: 500_000_000
      ebt: 10_000_000
      non_cash_gains: [500_000, 500_001]
      dividends: 1_500_000
    expect: {base_salary: 210_000, corrected_result: 9_499_999, bonus: 0, subsidiary_bonus: 30_000}
  - name: A steady price of 27.50 gives 14.4% under A and 60% under B
    year: 2021
    given: {options: 10_000, option_tax_rate: 45%, issue_date: 2021-07-01, resolution_date: 2025-07-15}
    prices: {closes: {2021-01-04: 27.50, 2025-07-31: 27.50}, volume: 1_000}
    expect: {options.exercised: 7_440, options: 122_760, option_tax: 100_440}
  - name: At 89.00 the gain of 78 is twice the cap, so half of the options remain
    year: 2021
    given: {options: 10_000, issue_date: 2021-07-01, resolution_date: 2025-07-15}
    prices: {closes: {2021-01-04: 89.00, 2025-07-31: 89.00}, volume: 1_000}
    expect: {options.exercised: 5_000, options: 390_000}
  - name: Leaving before the end of the wait forfeits the options
    year: 2021
    member: {exit: {date: 2024-12-31, reason: agreement}}
    given: {options: 10_000, issue_date: 2021-07-01}
    expect: {options: forfeited, option_tax: forfeited}
