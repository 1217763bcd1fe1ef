# yaml-language-server: $schema=../../../schemas/kpis.schema.json
# All figures and prices are made up.
prices: prices.csv
years:
  2021:
    sti_goals:
      - name: EBITDA
        kind: ebitda
        weight: 70%
        lower: 24_000_000
        target: 30_000_000
        upper: 39_000_000
        actual: 33_000_000
      - {name: Milestones, kind: project, weight: 30%, lower: 1, target: 4, upper: 6, actual: 3}
    grant_price: 4.20
    settlement_date: 2025-06-02
  2022:
    sti_goals:
      - name: EBITDA
        kind: ebitda
        weight: 70%
        lower: 24_000_000
        target: 30_000_000
        upper: 39_000_000
        actual: 27_000_000
      - {name: Milestones, kind: project, weight: 30%, lower: 1, target: 4, upper: 6, actual: 5}
    grant_price: 4.60
    settlement_date: 2026-06-02
  2023:
    sti_goals:
      - name: EBITDA
        kind: ebitda
        weight: 70%
        lower: 24_000_000
        target: 30_000_000
        upper: 39_000_000
        actual: 36_000_000
      - {name: Milestones, kind: project, weight: 30%, lower: 1, target: 4, upper: 6, actual: 4}
    grant_price: 5.30
    settlement_date: 2027-06-02
  2024:
    sti_goals:
      - name: EBITDA
        kind: ebitda
        weight: 70%
        lower: 24_000_000
        target: 30_000_000
        upper: 39_000_000
        actual: 31_000_000
      - {name: Milestones, kind: project, weight: 30%, lower: 1, target: 4, upper: 6, actual: 4}
    grant_price: 5.90
    settlement_date: 2028-06-02
  2025:
    sti_goals:
      - name: EBITDA
        kind: ebitda
        weight: 70%
        lower: 24_000_000
        target: 30_000_000
        upper: 39_000_000
        actual: 29_000_000
      - {name: Milestones, kind: project, weight: 30%, lower: 1, target: 4, upper: 6, actual: 6}
    grant_price: 6.10
    settlement_date: 2029-06-02
