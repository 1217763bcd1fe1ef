# yaml-language-server: $schema=../../../schemas/comparison.schema.json
# All figures are made up.
earnings:
  - label: {en: Net income of Example AG, de: Jahresüberschuss der Example AG}
    years: {2021: 26_000_000, 2022: 28_900_000, 2023: 29_400_000, 2024: 34_100_000, 2025: 39_800_000}
  - label: {en: Group EBIT margin, de: EBIT-Marge des Konzerns}
    type: percent
    years: {2021: 8.1%, 2022: 8.4%, 2023: 8.0%, 2024: 8.8%, 2025: 9.6%}
employees:
  - label: {en: "All employees in Germany, without trainees", de: Alle Arbeitnehmer in Deutschland ohne Auszubildende}
    years: {2021: 61_200, 2022: 63_000, 2023: 66_100, 2024: 68_400, 2025: 70_100}
