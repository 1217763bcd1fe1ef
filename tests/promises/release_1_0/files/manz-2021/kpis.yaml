# yaml-language-server: $schema=../../../schemas/kpis.schema.json
# All figures are made up.
years:
  2021:
    ebit: 17_914_000
    total_output: 296_100_000
    ebitda: 25_000_000
    revenue: 250_000_000
    sti_goals:
      - {name: Emissions, weight: 60%, achievement: 120%}
      - {name: Diversity, weight: 40%, achievement: 80%}
    grant_price: 48.30
    shares_at_grant: 7_750_000
    vesting_date: 2025-06-30
  2022:
    ebit: 9_400_000
    total_output: 301_500_000
    ebitda: 27_500_000
    revenue: 262_000_000
    sti_goals:
      - {name: Emissions, weight: 60%, achievement: 90%}
      - {name: Diversity, weight: 40%, achievement: 100%}
    grant_price: 41.10
    shares_at_grant: 7_750_000
    vesting_date: 2026-06-30
  2023:
    ebit: 14_250_000
    total_output: 318_000_000
    ebitda: 31_000_000
    revenue: 281_000_000
    sti_goals:
      - {name: Emissions, weight: 60%, achievement: 100%}
      - {name: Diversity, weight: 40%, achievement: 110%}
    grant_price: 37.80
    shares_at_grant: 8_500_000
    vesting_date: 2027-06-30
  2024:
    ebit: 21_300_000
    total_output: 334_000_000
    ebitda: 36_500_000
    revenue: 300_000_000
    sti_goals:
      - {name: Emissions, weight: 60%, achievement: 130%}
      - {name: Diversity, weight: 40%, achievement: 90%}
    grant_price: 44.20
    shares_at_grant: 8_500_000
    vesting_date: 2028-06-30
  2025:
    ebit: 19_800_000
    total_output: 341_000_000
    ebitda: 35_000_000
    revenue: 312_000_000
    sti_goals:
      - {name: Emissions, weight: 60%, achievement: 110%}
      - {name: Diversity, weight: 40%, achievement: 100%}
    grant_price: 50.10
    shares_at_grant: 8_500_000
    vesting_date: 2029-06-30
    vesting_price: 50.10
    shares_at_vesting: 8_500_000
