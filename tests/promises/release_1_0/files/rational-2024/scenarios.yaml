# yaml-language-server: $schema=../../../schemas/scenarios.schema.json
# All figures are made up.
scenarios:
  Bad year: {profit_after_tax: 165_000_000, roce: 29%, non_financial_achievement: 50%}
  On target: {profit_after_tax: 200_000_000, roce: 35%, non_financial_achievement: 100%}
  Great year: {profit_after_tax: 245_000_000, roce: 45%, non_financial_achievement: 100%}

sweeps:
  - profit_after_tax: {from: 160_000_000, to: 240_000_000, step: 10_000_000}
    roce: [30%, 35%, 40%, 45%]

distributions:
  profit_after_tax: {normal: {mean: 205_000_000, sd: 22_000_000}}
  roce: {normal: {mean: 36%, sd: 4%}, years: 70%}
  non_financial_achievement: {triangular: {from: 50%, likeliest: 90%, to: 100%}}

correlations:
  - {between: [profit_after_tax, roce], is: 60%}
