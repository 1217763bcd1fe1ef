# yaml-language-server: $schema=../../../schemas/reported.schema.json
# All figures are made up.
years:
  2025: {fair_value_of_target: 108%}
members:
  ceo:
    2021: {total: 760_000}
    2022: {fringe: 19_800, long_term: 0}
    2023: {fringe: 20_500, long_term: {amount: 255_000, award_year: 2021}}
    2024: {fringe: 21_400}
    2025: {fringe: 26_800, present_value: 560_000, shares_held: 19_000, shares_value: 735_000}
  cfo:
    2023: {fringe: 12_600}
    2024: {fringe: 17_900}
    2025:
      fringe: 18_300
      salary: {amount: 24_000, payer: Example Service GmbH, label: {en: Managing director's salary, de: Geschäftsführergehalt}}
      present_value: 262_000
      shares_held: 4_000
      shares_value: 162_000
  old_ceo:
    2021: {total: 1_410_000}
    2022: {fringe: 31_000, long_term: {amount: 378_000, award_year: 2020}}
    2023: {fringe: 32_200, long_term: {amount: 357_000, award_year: 2021}}
    2024: {fringe: 33_000}
    2025:
      fringe: [{amount: 16_500, part: in_office}, {amount: 6_000, part: after_office}]
      present_value: 1_240_000
  retired:
    2021: {total: 96_000}
    2022: {pension_payments: 96_000}
    2023: {pension_payments: 99_800}
    2024: {pension_payments: 102_000}
    2025: {pension_payments: 104_000}
  founder:
    2024: {pension_payments: 188_000}
    2025: {pension_payments: 191_000}
  chair:
    2021: {total: 147_000}
    2022: {total: 148_500}
    2023: {total: 150_000}
  deputy:
    2022: {total: 66_000}
    2023: {total: 112_500}
  outgoing:
    2021: {total: 63_000}
    2022: {total: 64_500}
    2023: {total: 64_500}
