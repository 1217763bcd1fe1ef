# yaml-language-server: $schema=../../../schemas/scenarios.schema.json
# All figures are made up.
scenarios:
  Bad year:
    ebit: -3_000_000
    ebitda: 12_000_000
    vesting_price: 30.00
    sti_goals.Emissions.achievement: 50%
  Normal year: {ebit: 17_800_000, ebitda: 27_000_000, vesting_price: 53.00}
  Great year:
    ebit: 48_000_000
    ebitda: 55_000_000
    vesting_price: 110.00
    sti_goals.Emissions.achievement: 200%

sweeps:
  - vesting_price: {from: 30, to: 120, step: 10}

distributions:
  ebit: {normal: {mean: 15_000_000, sd: 11_000_000}}
  ebitda: {normal: {mean: 29_000_000, sd: 10_000_000}, years: 60%}
  vesting_price: {lognormal: {mean: 60, sd: 30}}
  sti_goals.Emissions.achievement: {triangular: {from: 0%, likeliest: 100%, to: 200%}}
  sti_goals.Diversity.achievement: {uniform: {from: 50%, to: 150%}}

correlations:
  - {between: [ebit, ebitda], is: 80%}
  - {between: [ebitda, vesting_price], is: 40%}
  - {between: [ebit, vesting_price], is: 40%}
