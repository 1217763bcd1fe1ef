# yaml-language-server: $$schema=schemas/company.schema.json
format: 1
company: $company
language: en
first_year: $year # earlier pay is not calculated, but reported
amounts_in: cents # or euros, or thousands

management:
  plans: # add each new system with its first day; a tranche stays under the one that granted it
    - {plan: $plan, from: $start}
  contracts: $contracts
  kpis: figures.xlsx
  granted: earned # or paid

${off}supervisory:
${off}  plans:
${off}    - {plan: supervisory-plan.yaml, from: $start}
${off}  contracts: supervisory.yaml

reported: figures.xlsx # its sheet "Reported figures": fringe benefits, pensions, earlier totals
${off}comparison: comparison.yaml # earnings and employees' pay

texts: # your own words; where there is nothing to tell, write none
  $year:
    vote: # how the general meeting's vote on the last report was taken into account
    deviations: # from the remuneration system
    clawback: # whether variable pay was reclaimed
    share_changes: # to the terms of shares and options, if there are any
    group_pay: # from other companies of the group
    third_parties: # benefits for the office
    early_end: # promises for an early end, and changes to them
    pensions: # promises for the regular end, and changes to them
    leavers: # what those who left in the year were promised
    former_members: # their pay, unless it is among the reported figures
    audit: # the auditor's report, or where it is attached
