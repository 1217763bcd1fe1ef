# yaml-language-server: $schema=../../../schemas/kpis.schema.json
# All figures and prices are made up.
prices: prices.csv
years:
  2020: {revenue: 280_000_000, net_income: 4_000_000}
  2021:
    revenue: 310_000_000
    total_output: 305_000_000
    ebt: 9_600_000
    non_cash_gains: [600_000]
    net_income: 6_400_000
    issue_date: 2021-07-01
    threshold_reached_before: 15.00
  2022:
    revenue: 365_000_000
    total_output: 360_000_000
    ebt: 5_400_000
    net_income: 3_600_000
    dividends: 1_500_000
  2023: {revenue: 410_000_000, total_output: 415_000_000, ebt: 18_000_000, net_income: 12_000_000}
  2024: {revenue: 430_000_000, total_output: 428_000_000, ebt: 21_000_000, net_income: 14_500_000}
  2025:
    revenue: 395_000_000
    total_output: 390_000_000
    ebt: 14_000_000
    net_income: 9_500_000
    resolution_date: 2025-07-15
