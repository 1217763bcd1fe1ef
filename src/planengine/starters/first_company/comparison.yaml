# yaml-language-server: $schema=schemas/comparison.schema.json
# All figures are made up.
earnings:
  - label: {en: Net income, de: Jahresüberschuss}
    years: {2021: 28_000_000, 2022: 31_500_000, 2023: 30_200_000, 2024: 34_800_000, 2025: 37_100_000}
employees: # mean pay per full-time equivalent; the label says who is included
  - label: {en: All employees in Germany, de: Alle Arbeitnehmer in Deutschland}
    years: {2021: 61_200, 2022: 63_000, 2023: 66_100, 2024: 68_400, 2025: 70_100}
