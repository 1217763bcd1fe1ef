# yaml-language-server: $schema=../../../schemas/kpis.schema.json
# All figures are made up.
years:
  2022: {ebit: 44_000_000, ebit_target: 44_000_000, roce: 9%}
  2023: {ebit: 45_000_000, ebit_target: 50_000_000, roce: 10%}
  2024: {ebit: 52_000_000, ebit_target: 50_000_000, roce: 11%, share_price: 40.00}
  2025: {ebit: 60_500_000, ebit_target: 55_000_000, roce: 12%, share_price: 46.50, emissions: 76}
