# yaml-language-server: $schema=../../../schemas/comparison.schema.json
# Published in the remuneration report for 2023, as changes alone.
earnings:
  - label: {en: Net income of Volkswagen AG, de: Jahresüberschuss der Volkswagen AG}
    changes: {2021: -36.2%, 2022: 208.8%, 2023: -50.0%}
  - label: {en: Group earnings after tax, de: Konzernergebnis nach Steuern}
    changes: {2021: 74.8%, 2022: 2.6%, 2023: 13.1%}
  - label: {en: Group operating result, de: Operatives Konzernergebnis}
    changes: {2021: 99.2%, 2022: 14.8%, 2023: 2.1%}
  - label: {en: Group operating return on sales, de: Operative Umsatzrendite des Konzerns}
    type: percent
    years: {2023: 7.0%}
    changes: {2021: 79.1%, 2022: 2.6%, 2023: -8.9%}
employees:
  - label: {en: All employees of Volkswagen AG, de: Alle Arbeitnehmer der Volkswagen AG}
    changes: {2021: 9.2%, 2022: 26.9%, 2023: -14.6%}
