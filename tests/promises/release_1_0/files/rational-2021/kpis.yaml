# yaml-language-server: $schema=../../../schemas/kpis.schema.json
# All figures are made up.
years:
  2019:
    profit_after_tax: 168_000_000
    profit_after_tax_target: 170_000_000
    roce: 33.9%
    roce_target: 35%
    non_financial_achievement: 90%
  2020:
    profit_after_tax: 185_000_000
    profit_after_tax_target: 175_000_000
    roce: 35.4%
    roce_target: 35%
    non_financial_achievement: 100%
  2021:
    profit_after_tax: 204_000_000
    profit_after_tax_target: 200_000_000
    roce: 36.2%
    roce_target: 35%
    non_financial_achievement: 85%
  2022:
    profit_after_tax: 228_000_000
    profit_after_tax_target: 200_000_000
    roce: 37.1%
    roce_target: 35%
    non_financial_achievement: 100%
  2023:
    profit_after_tax: 221_000_000
    profit_after_tax_target: 230_000_000
    roce: 38.2%
    roce_target: 35%
    non_financial_achievement: 95%
  2024:
    profit_after_tax: 246_000_000
    profit_after_tax_target: 240_000_000
    roce: 38.7%
    roce_target: 35%
    non_financial_achievement: 90%
