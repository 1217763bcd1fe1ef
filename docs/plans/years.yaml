# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
id: years
company: Example N.V.
note: Made-up rules and figures, for the cookbook's recipes on other years and part years.
country: NL
currency: EUR

contract:
  salary: {type: money, at_least: 0}
  fee: {type: money, at_least: 0}
  points: {type: number, above: 0}

kpis:
  bonus_factor: {type: percent, at_least: 0}
  margin: {type: percent}
  margin_threshold: {type: percent}
  value_added: {type: money}
  profit: {type: money, at_least: 0}
  grant_date: {type: date}

requirements:
  - require: salary <= 2_000_000
    only_warns: true
    message: A salary above two million is unusual, and needs the committee's reasons.

components:
  bonus:
    kind: short_term
    amount: salary * bonus_factor

  pension:
    kind: pension
    values:
      last_bonus: if(served[year - 1], award.bonus[year - 1], 0)
    amount: 10% * (salary + last_bonus)

  grant:
    kind: long_term
    amount: 80% * term_on(salary, grant_date)

  by_margins:
    kind: long_term
    period: 3 years
    target: 50% * salary
    values:
      yearly_factor:
        measure: margin
        curve:
          linear:
            margin_threshold[award_year]: 0%
            margin_threshold[award_year] + 4%: 200%
    amount: target * mean(yearly_factor[period])

  from_the_bank:
    kind: long_term
    values:
      balance: carried[year - 1] + 1% * value_added
      paid_out: max(balance, 0) / 3
      carried:
        formula: balance - paid_out
        opening: 0
        first_year: max(2023, year_of(start))
    amount: paid_out
    due: year + 1

  from_the_pool:
    kind: short_term
    values:
      claim: points * years_paid(year_start(year), year_end(year))
    amount: 2% * profit * claim / board_sum(claim)

  by_weekdays:
    kind: salary
    amount: fee
    prorate: {by: months_by_weekdays}

  by_started_months:
    kind: salary
    amount: fee
    prorate: {by: started_months}

  after_the_day_of_joining:
    kind: salary
    amount: fee
    prorate: {by: days_after_joining}

examples:
  - name: Last year's bonus rests on last year's salary
    member: {changes: [{from: 2025-01-01, salary: 600_000}]}
    given: {salary: 500_000}
    years:
      2024: {bonus_factor: 80%}
    expect: {pension: 100_000}
  - name: In the first year there is no earlier bonus
    member: {start: 2025-01-01}
    given: {salary: 500_000}
    expect: {pension: 50_000}
  - name: A raise in April counts for a grant in May
    member: {changes: [{from: 2025-04-01, salary: 600_000}]}
    given: {salary: 500_000, grant_date: 2025-05-15}
    expect: {grant: 480_000}
  - name: Later tranches' thresholds leave this one alone
    given: {salary: 600_000, margin: 9%}
    years:
      2025: {margin_threshold: 6%}
      2026: {margin_threshold: 8%}
      2027: {margin_threshold: 10%}
    expect: {by_margins: 450_000}
  - name: A bad year eats into what the bank carries
    years:
      2023: {value_added: 90_000_000}
      2024: {value_added: -30_000_000}
      2025: {value_added: 40_000_000}
    expect: {from_the_bank.balance: 600_000, from_the_bank: 200_000}
  - name: Three points of five and a half
    member: {terms: {points: 3}}
    others:
      - {terms: {points: 2}}
      - {start: 2025-10-01, terms: {points: 2}}
    given: {profit: 55_000_000}
    expect: {from_the_pool: 600_000}
  - name: From Monday, 15 September, which leaves 12 of that month's 22 weekdays
    member: {start: 2025-09-15}
    given: {fee: 132_000}
    expect: {by_weekdays: 39_000, by_started_months: 44_000}
  - name: From 28 February, 306 of 365 days; published in whole euros
    member: {start: 2025-02-28}
    given: {fee: 100_000}
    expect: {after_the_day_of_joining: 83_836}
    tolerance: 0.50
