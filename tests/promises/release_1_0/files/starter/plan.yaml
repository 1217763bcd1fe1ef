# yaml-language-server: $schema=schemas/plan.schema.json
# A made-up plan. Replace it part by part with what your document says, and cite each clause.
format: 1
id: my-plan
company: Example AG
currency: EUR
roles: [chair, member]

contract: # agreed with each member; amounts are for a full year
  base_salary: {type: money, at_least: 0, label: Fixed salary}
  sti_target: {type: money, at_least: 0, label: STI target amount}
  lti_target: {type: money, at_least: 0, label: LTI target amount}

kpis: # given for each fiscal year
  ebit: {type: money, label: EBIT}
  ebit_target: {type: money, above: 0, label: Target EBIT}
  roce: {type: percent, label: ROCE}

components:
  base_salary:
    kind: salary
    label: Fixed salary
    source: "2.1" # the clause
    amount: base_salary
    prorate: true # paid by time served

  sti: # pays target × achievement
    kind: short_term
    label: STI
    source: "3.1"
    target: sti_target
    criteria:
      ebit:
        purpose: Rewards profitable growth.
        method: The audited EBIT is set against the budget.
        measure: ebit / ebit_target
        curve:
          linear: {80%: 50%, 100%: 100%, 120%: 150%} # measure: payout
          below: 0% # nothing short of 80%
    prorate: true
    due: year + 1

  lti:
    kind: long_term
    label: LTI
    source: "3.2"
    period: 4 years
    target: lti_target
    criteria:
      roce:
        purpose: Rewards a lasting return on capital.
        method: The mean of four reported years.
        measure: mean(roce[period])
        curve:
          linear: {6%: 0%, 10%: 100%, 14%: 200%}
    prorate: true
    forfeited:
      - if: exit_reason = 'cause' and last_day < period_end
        text: Dismissed for cause during the period.
    due: year + 4

maximum:
  source: "4"
  limit: {chair: 2_000_000, member: 1_400_000}
  cut: [lti, sti] # in this order

states: # 'validate' takes your word for these, so delete what your document does not say
  strategy: {source: "1", text: Pay rewards profitable growth over the long term.}
  mix:
    source: "2"
    shares:
      - {of: [base_salary], about: 50%}
      - {of: [sti], about: 20%}
      - {of: [lti], about: 30%}
  appointments: {source: "5", text: Fixed terms., first: 3 years, longest: 5 years}
  termination: {source: "5", text: Only for cause; there is no ordinary notice.}
  employees:
    source: "6"
    considered: true
    text: Board pay is compared with employees' pay over time.
    group: All employees in Germany.
  procedure:
    source: "7"
    setting: The Supervisory Board sets the system and each member's pay.
    review: Every two years.
    conflicts: A member with a conflict of interest abstains.

examples: # worked by hand; 'validate' checks that they come out
  - name: 110% of the EBIT target pays 125%
    given: {sti_target: 200_000, ebit: 55_000_000, ebit_target: 50_000_000}
    expect: {sti: 250_000}
