# yaml-language-server: $schema=../../../schemas/plan.schema.json
# The LTI alone: the remuneration report for 2023 says no more of this system.
format: 1
id: vw-2021
company: Volkswagen AG
title: {en: Four-year performance share plan until 2022, de: Vierjähriger Performance-Share-Plan bis 2022}
currency: EUR
excerpt: true

contract:
  lti_target: {type: money, at_least: 0, label: {en: LTI target amount, de: LTI-Zielbetrag}}
  scope:
    type: percent
    above: 0%
    at_most: 100%
    label: {en: Share of a full post, de: Tätigkeitsumfang}

kpis:
  eps: {type: price, at_least: -1_000, label: {en: Earnings per preferred share, de: Ergebnis je Vorzugsaktie}}
  eps_threshold: {type: price, label: {en: EPS threshold, de: EPS-Mindestwert}}
  eps_target: {type: price, label: {en: EPS target, de: EPS-Zielwert}}
  eps_maximum: {type: price, label: {en: EPS maximum, de: EPS-Maximalwert}}
  reference_price:
    type: price
    above: 0
    label: {en: Mean price of the last 30 trading days, de: Referenzkurs zum Jahresende}
  dividend: {type: price, label: {en: Dividend paid per share, de: Gezahlte Dividende je Aktie}}

components:
  lti:
    kind: long_term
    label: {en: LTI, de: LTI}
    source: A.II
    form: virtual_shares
    period: 4 years
    target: lti_target * scope
    criteria:
      earnings:
        label: {en: Mean EPS achievement, de: Durchschnittliche EPS-Zielerreichung}
        nature: financial
        purpose:
          en: Ties pay to earnings, share price and dividends over several years.
          de: Bindet die Vergütung über mehrere Jahre an Ergebnis, Aktienkurs und Dividende.
        method:
          en: Each year's audited, diluted EPS is set against the marks that were fixed at grant.
          de: Das testierte, verwässerte EPS jedes Jahres wird an den bei Zuteilung festgelegten Werten gemessen.
        formula: mean(eps_achievement[period])
    values:
      eps_achievement:
        label: {en: EPS achievement, de: EPS-Zielerreichung}
        measure: eps
        curve:
          linear:
            eps_threshold[award_year]: 50%
            eps_target[award_year]: 100%
            eps_maximum[award_year]: 150%
          below: 0%
    units:
      granted: target / reference_price[year - 1]
      rounding: nearest
      price: reference_price[final_year] + sum(dividend[period])
    cap: 200% * target
    prorate: true
    forfeited:
      - if: exit_reason = 'cause' and last_day < period_end
        text:
          en: Dismissed for good cause before the period ends.
          de: Kündigung aus wichtigem Grund vor dem Ende der Performance-Periode.
    due: year + 4

assumptions:
  whole_shares:
    about: [lti]
    text:
      en: Shares are rounded to the nearest whole one, at grant and at the end. The printed figures imply it.
      de: Stückzahlen werden bei Zuteilung und am Ende kaufmännisch gerundet. Das folgt aus den veröffentlichten Zahlen.
  below_the_threshold:
    about: [lti]
    text:
      en: A financial criterion below its threshold pays nothing.
      de: Ein finanzielles Kriterium unter seinem Schwellenwert ergibt 0 %.
  cap_until_2022:
    about: [lti]
    text:
      en: The report says only that the cap was lower until 2022. It is taken to be 200% of the target.
      de: Der Bericht sagt nur, dass die Begrenzung bis 2022 niedriger war. Angenommen sind 200 % des Zielbetrags.

examples:
  - name: {en: The shares for 2022 as published, de: Die Stückzahl für 2022 wie veröffentlicht}
    year: 2022
    given: {lti_target: 1_800_000, scope: 100%, eps_threshold: 10, eps_target: 20, eps_maximum: 30}
    years:
      2021: {reference_price: 175.75}
      2022: {eps: 29.69, dividend: 7.56}
    expect: {lti.units.granted: 10_242, lti: open}
