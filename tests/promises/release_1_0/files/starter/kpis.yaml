# yaml-language-server: $schema=schemas/kpis.schema.json
# All figures are made up. The LTI stays open until ROCE is here for 2025 to 2028.
years:
  2025: {ebit: 55_000_000, ebit_target: 50_000_000, roce: 11.5%}
