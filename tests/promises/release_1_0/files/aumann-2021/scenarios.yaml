# yaml-language-server: $schema=../../../schemas/scenarios.schema.json
# All figures are made up.
scenarios:
  Bad year: {ebt: 2_000_000, dividends: 1_000_000, share_price: 9.00}
  Normal year: {ebt: 12_000_000, share_price: 20.00}
  Great year: {ebt: 55_000_000, share_price: 55.00}

sweeps:
  - share_price: {from: 10, to: 60, step: 5}

distributions:
  ebt: {normal: {mean: 12_000_000, sd: 9_000_000}}
  dividends: {uniform: {from: 0, to: 3_000_000}}

# The price file holds through the day of issue.
share_price: {after: 2021-07-01, growth: 8%, volatility: 40%, volume: 50_000}

correlations:
  - {between: [ebt, share_price], is: 30%}
