# yaml-language-server: $schema=../../../schemas/company.schema.json
format: 1
id: volkswagen
company: Volkswagen AG
note:
  en: >-
    Not the company's own report: it is recalculated from the figures published for 2023, with roles
    in place of names. It holds five of the former members and six of the supervisory board, so
    their sums are not the company's.
  de: >-
    Nicht der Bericht der Gesellschaft, sondern aus den für 2023 veröffentlichten Zahlen
    nachgerechnet, mit Funktionen statt Namen. Er enthält fünf der früheren Mitglieder und sechs des
    Aufsichtsrats; deren Summen sind daher nicht die der Gesellschaft.
first_year: 2020 # of the LTI that is paid in 2023

management:
  plans:
    - {plan: vw-2020.yaml, from: 2020-01-01}
    - {plan: vw-2021.yaml, from: 2021-01-01}
    - {plan: vw-2023.yaml, from: 2023-01-01}
    - {plan: vw-2023-three-years.yaml}
  contracts: contracts.yaml
  kpis: kpis.yaml
  counts: {lti: paid} # all else counts when it is earned

supervisory:
  plans:
    - {plan: vw-supervisory-2023.yaml, from: 2023-01-01}
  contracts: supervisory.yaml
  kpis: supervisory-kpis.yaml

members: # an older contract keeps the three-year LTI until it is renewed
  ceo:
    plans:
      - {plan: vw-2020}
      - {plan: vw-2021, from: 2022-09-01}
      - {plan: vw-2023, from: 2023-01-01}
  hr:
    plans:
      - {plan: vw-2020}
      - {plan: vw-2021, from: 2021-12-10, split_by: days} # inferred from 11,342 + 727 shares
      - {plan: vw-2023, from: 2023-01-01}
  brands_old:
    plans:
      - {plan: vw-2020}
      - {plan: vw-2023-three-years, from: 2023-01-01}
  former_cfo:
    plans: [{plan: vw-2020}]
  china:
    paid_by: [{payer: VCIC, share: 90%, from: 2023}]

reported: reported.yaml
comparison: comparison.yaml

texts: # our summaries of the published report
  2023:
    vote:
      en: On 10 May 2023 the general meeting approved the report for 2022 with 98.47% of the votes. At investors' request, this one says more on achievement and on leaving early.
      de: Am 10. Mai 2023 billigte die Hauptversammlung den Bericht für 2022 mit 98,47 % der Stimmen. Auf Wunsch von Investoren sagt dieser mehr zur Zielerreichung und zum vorzeitigen Ausscheiden.
    deviations: none
    clawback: none
    group_pay:
      en: The chair holds half a post here and half at Porsche AG, under that company's system. VCIC, the group's company in China, bears 90% of its head's pay.
      de: Der Vorstandsvorsitz wird je zur Hälfte hier und von der Porsche AG nach deren System vergütet. Die VCIC, die Konzerngesellschaft in China, trägt 90 % der Vergütung ihrer Leitung.
    third_parties:
      en: Volkswagen AG consented to the pay from Porsche AG as a precaution, in case it counts as a third party's.
      de: Für den Fall, dass die Vergütung der Porsche AG als Drittvergütung gilt, liegt die Zustimmung der Volkswagen AG vor.
    early_end:
      en: If an appointment is revoked without good cause, severance is last year's total pay for the rest of the term, and for two years at most. Nothing is promised on a change of control.
      de: Wird die Bestellung ohne wichtigen Grund widerrufen, beträgt die Abfindung die Vorjahresvergütung für die Restlaufzeit, höchstens für zwei Jahre. Für einen Kontrollwechsel ist nichts zugesagt.
    pensions:
      en: Each year 40% of the base salary goes toward a pension. For the chair, that rose to 50% in 2023.
      de: Jährlich fließen 40 % des Grundgehalts in die Altersversorgung. Für den Vorstandsvorsitz stieg der Beitrag 2023 auf 50 %.
    leavers:
      en: The member who left office on 31 August is paid on until the contract ends on 31 March 2025, and gets no lump sum. A year of non-compete pay follows, at EUR 187,500 a month.
      de: Das zum 31. August ausgeschiedene Mitglied wird bis zum Vertragsende am 31. März 2025 weiter vergütet und erhält keine Einmalzahlung. Es folgt ein Jahr Karenzentschädigung von monatlich 187.500 EUR.
