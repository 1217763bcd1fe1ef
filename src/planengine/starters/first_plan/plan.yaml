# yaml-language-server: $schema=schemas/plan.schema.json
# A made-up plan. Replace it part by part with what your document says, and cite each clause.
format: 1
id: my-plan
company: Example AG
currency: EUR
roles: [chair, member]

contract: # agreed with each member; amounts are for a full year
  base_salary: {type: money, at_least: 0, label: {en: Fixed salary, de: Festgehalt}}
  sti_target: {type: money, at_least: 0, label: {en: STI target amount, de: STI-Zielbetrag}}
  lti_target: {type: money, at_least: 0, label: {en: LTI target amount, de: LTI-Zielbetrag}}

kpis: # given for each fiscal year
  ebit: {type: money, label: EBIT}
  ebit_target: {type: money, above: 0, label: {en: Target EBIT, de: Ziel-EBIT}}
  roce: {type: percent, label: ROCE}

components:
  base_salary:
    kind: salary
    label: {en: Fixed salary, de: Festgehalt}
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
        label: {en: EBIT against target, de: EBIT zum Zielwert}
        purpose:
          en: Rewards profitable growth.
          de: Honoriert profitables Wachstum.
        method:
          en: The audited EBIT is set against the budget.
          de: Das geprüfte EBIT wird am Budget gemessen.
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
        label: {en: Mean ROCE, de: Durchschnittlicher ROCE}
        purpose:
          en: Rewards a lasting return on capital.
          de: Honoriert eine dauerhafte Kapitalrendite.
        method:
          en: The mean of four reported years.
          de: Der Durchschnitt der für vier Jahre berichteten Werte.
        measure: mean(roce[period])
        curve:
          linear: {6%: 0%, 10%: 100%, 14%: 200%}
    prorate: true
    forfeited:
      - if: exit_reason = 'cause' and last_day < period_end
        text:
          en: Dismissed for cause during the period.
          de: Kündigung durch die Gesellschaft aus wichtigem Grund während der Performance-Periode.
    due: year + 4

maximum:
  source: "4"
  limit: {chair: 2_000_000, member: 1_400_000}
  cut: [lti, sti] # in this order

states: # 'validate' takes your word for these, so delete what your document does not say
  strategy:
    source: "1"
    text:
      en: Pay rewards profitable growth over the long term.
      de: Die Vergütung honoriert langfristig profitables Wachstum.
  mix:
    source: "2"
    shares:
      - {of: [base_salary], about: 50%}
      - {of: [sti], about: 20%}
      - {of: [lti], about: 30%}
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

examples: # worked by hand; 'validate' checks that they come out
  - name:
      en: 110% of the EBIT target pays 125%
      de: 110 % des Ziel-EBIT ergeben 125 % des Zielbetrags
    given: {sti_target: 200_000, ebit: 55_000_000, ebit_target: 50_000_000}
    expect: {sti: 250_000}
