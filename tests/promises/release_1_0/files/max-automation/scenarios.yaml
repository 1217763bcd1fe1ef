# yaml-language-server: $schema=../../../schemas/scenarios.schema.json
# All figures are made up.
scenarios:
  Bad year: {sti_goals.EBITDA.actual: 22_000_000, sti_goals.Milestones.actual: 2, share_price: 2.50}
  Normal year: {sti_goals.EBITDA.actual: 30_000_000, sti_goals.Milestones.actual: 4, share_price: 5.50}
  Great year: {sti_goals.EBITDA.actual: 40_000_000, sti_goals.Milestones.actual: 6, share_price: 15.00}

sweeps:
  - share_price: {from: 2, to: 24, step: 2}

distributions:
  sti_goals.EBITDA.actual: {normal: {mean: 30_000_000, sd: 6_000_000}}
  sti_goals.Milestones.actual: {one_of: {1: 5%, 2: 10%, 3: 20%, 4: 35%, 5: 20%, 6: 10%}}

share_price: {after: 2021-06-01, start: 4.20, growth: 8%, volatility: 40%}

correlations:
  - {between: [sti_goals.EBITDA.actual, share_price], is: 40%}
