# yaml-language-server: $schema=../../../schemas/kpis.schema.json
# Published in the remuneration report for 2023. A year's reference price is that of its end: it
# closes the tranches that end then, and opens the next year's.
years:
  2019: {reference_price: 177.44}
  2020: {eps: 16.66, eps_threshold: 10, eps_target: 20, eps_maximum: 30, dividend: 4.86, reference_price: 149.14}
  2021: {eps: 29.65, eps_threshold: 10, eps_target: 20, eps_maximum: 30, dividend: 4.86, reference_price: 175.75}
  2022: {eps: 29.69, eps_threshold: 10, eps_target: 20, eps_maximum: 30, dividend: 7.56, reference_price: 131.74}
  2023:
    eps: 31.98
    eps_threshold: 18
    eps_target: 27
    eps_maximum: 40.5
    dividend: 27.82
    reference_price: 110.83
    operating_result: 25_200_000_000
    operating_result_threshold: 12_000_000_000
    operating_result_target: 20_000_000_000
    operating_result_maximum: 32_000_000_000
    return_on_sales: 7.0%
    return_on_sales_threshold: 4.5%
    return_on_sales_target: 6.5%
    return_on_sales_maximum: 9.5%
    decarbonisation: 43.9
    decarbonisation_threshold: 45.0
    decarbonisation_target: 42.8
    decarbonisation_maximum: 42.1
    opinion: 82.5
    opinion_threshold: 74.5
    opinion_target: 78.5
    opinion_maximum: 82.5
    diversity: 154
    diversity_threshold: 132
    diversity_target: 137
    diversity_maximum: 142
    governance: 100%
