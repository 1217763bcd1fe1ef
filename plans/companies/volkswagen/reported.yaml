# yaml-language-server: $schema=../../../schemas/reported.schema.json
# Published in the remuneration report for 2023. It prints earlier years only as changes. Where our
# copy of it has lost a decimal mark, the change is inferred to have one decimal.
years:
  2023: {unnamed: 8_100_000} # printed to a tenth of a million
members:
  ceo:
    2023:
      salary: {amount: 800_000, payer: Porsche AG, label: {en: Base salary, de: Grundgehalt}}
      fringe: 358_521
      short_term: {amount: 1_388_800, payer: Porsche AG, label: {en: Annual bonus, de: Jahresbonus}}
      long_term: {amount: 636_827, payer: Porsche AG, label: {en: IPO bonus, de: IPO-Bonus}}
      service_cost: [663_530, {amount: 324_342, payer: Porsche AG}]
      present_value: 3_975_429
      change: 36.1%
    2022: {change: 49.1%}
    2021: {change: 74.8%}
  cfo:
    2023:
      fringe: 185_752
      service_cost: 602_272
      present_value: 1_855_691
      change: -3.5%
    2022: {change: 28.8%}
  china:
    2023:
      fringe: [25_768, {amount: 696_628, payer: VCIC}]
      service_cost: 599_577
      present_value: 1_371_141
      change: 3.8%
  brands_new:
    2023:
      fringe: 90_885
      service_cost: 232_883
      present_value: 232_883
  legal:
    2023:
      fringe: 137_139
      service_cost: 445_500
      present_value: 1_182_146
      change: 5.3%
  brands_old:
    2023:
      fringe: [{amount: 120_538, part: in_office}, {amount: 60_041, part: after_office}]
      service_cost: 612_712 # the sum of the two printed parts
      present_value: 0 # none is printed
      set_off:
        - {amount: 75_000, payer: FC Bayern München AG}
        - {amount: 40_000, payer: Bentley Motors Ltd.}
      change: 33.4%
    2022: {change: -3.5%}
    2021: {change: -56.6%}
  hr:
    2023:
      fringe: 185_026
      service_cost: 601_860
      present_value: 3_873_261
      change: -1.6%
    2022: {change: 6.6%}
    2021: {change: 128.3%}
  core:
    2023:
      fringe: 185_978
      service_cost: 605_432
      present_value: 1_055_174
      change: 92.9%
  technology:
    2023:
      fringe: 186_694
      service_cost: 600_719
      present_value: 2_060_312
      change: -3.5%
    2022: {change: -3.4%}
  it:
    2023:
      fringe: 183_558
      service_cost: 622_567
      present_value: 1_226_121
      change: 5.2%
  former_ceo:
    2023:
      fringe: 178_656
      service_cost: 1_309_315
      change: 12.5%
    2022: {change: 19.0%}
    2021: {change: 40.1%}
  former_hr:
    2023:
      pension_payments: 189_505.92
      fringe: 6_348
      change: -30.2%
    2022: {change: 346.3%}
    2021: {change: -83.0%}
  former_cfo:
    2023:
      pension_payments: 463_652.58
      fringe: 14_753.37
      change: -27.2%
    2022: {change: 22.2%}
    2021: {change: -34.5%}
  former_purchasing:
    2023:
      pension_payments: 769_230.12
      fringe: 19_278
      change: -59.2%
    2022: {change: 56.5%}
    2021: {change: -43.8%}
  chair:
    2023:
      group_mandates: 586_000
      change: 35.3%
    2022: {change: 2.0%}
    2021: {change: 1.5%}
  deputy:
    2023:
      change: 49.8%
    2022: {change: 7.6%}
    2021: {change: -3.0%}
  joined_july:
    2023:
      group_mandates: 180_242
  left_march:
    2023:
      change: -67.7%
    2022: {change: 754.5%}
  left_may:
    2023:
      change: -2.0%
