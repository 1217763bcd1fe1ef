# All figures are made up.
earnings:
  - label: {en: Group net income, de: Konzernjahresüberschuss}
    years: {2021: 9_000_000, 2022: -1_200_000, 2023: 7_500_000, 2024: 12_100_000, 2025: 11_400_000}
employees:                  # mean pay per full-time equivalent; the label says who is included
  - label: All employees in Germany, without trainees
    years: {2021: 61_200, 2022: 63_000, 2023: 66_100, 2024: 68_400, 2025: 70_100}
