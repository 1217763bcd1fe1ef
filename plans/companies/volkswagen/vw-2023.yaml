# yaml-language-server: $schema=../../../schemas/plan.schema.json
# The management board's system from 2023.
# Clauses are the sections of the remuneration report for 2023.
format: 1
id: vw-2023
company: Volkswagen AG
title: {en: "Remuneration system 2023", de: "Vergütungssystem 2023"}
note:
  en: Reconstructed from the remuneration report for 2023. What the system itself states under § 87a AktG is not in here, so 'validate' finds it lacking.
  de: Aus dem Vergütungsbericht 2023 rekonstruiert. Was das System selbst nach § 87a AktG angibt, fehlt hier; 'validate' beanstandet das.
currency: EUR
approved: 2023-05-10

contract: # amounts are for a full post
  base_salary: {type: money, at_least: 0, label: {en: Base salary, de: Grundgehalt}}
  bonus_target: {type: money, at_least: 0, label: {en: Bonus target amount, de: Bonus-Zielbetrag}}
  lti_target: {type: money, at_least: 0, label: {en: LTI target amount, de: LTI-Zielbetrag}}
  scope:
    type: percent
    above: 0%
    at_most: 100%
    label: {en: Share of a full post, de: Tätigkeitsumfang}

kpis:
  operating_result: {type: money, label: {en: "Operating result", de: "Operatives Ergebnis"}}
  operating_result_threshold: {type: money, label: {en: "Operating result: threshold", de: "Operatives Ergebnis: Schwellenwert"}}
  operating_result_target: {type: money, label: {en: "Operating result: target", de: "Operatives Ergebnis: Zielwert"}}
  operating_result_maximum: {type: money, label: {en: "Operating result: maximum", de: "Operatives Ergebnis: Maximalwert"}}
  return_on_sales: {type: percent, label: {en: "Return on sales", de: "Operative Umsatzrendite"}}
  return_on_sales_threshold: {type: percent, label: {en: "Return on sales: threshold", de: "Operative Umsatzrendite: Schwellenwert"}}
  return_on_sales_target: {type: percent, label: {en: "Return on sales: target", de: "Operative Umsatzrendite: Zielwert"}}
  return_on_sales_maximum: {type: percent, label: {en: "Return on sales: maximum", de: "Operative Umsatzrendite: Maximalwert"}}
  decarbonisation: {type: number, label: {en: "Decarbonisation index", de: "Dekarbonisierungsindex"}}
  decarbonisation_threshold: {type: number, label: {en: "Decarbonisation index: threshold", de: "Dekarbonisierungsindex: Schwellenwert"}}
  decarbonisation_target: {type: number, label: {en: "Decarbonisation index: target", de: "Dekarbonisierungsindex: Zielwert"}}
  decarbonisation_maximum: {type: number, label: {en: "Decarbonisation index: maximum", de: "Dekarbonisierungsindex: Maximalwert"}}
  opinion: {type: number, label: {en: "Opinion index", de: "Stimmungsindex"}}
  opinion_threshold: {type: number, label: {en: "Opinion index: threshold", de: "Stimmungsindex: Schwellenwert"}}
  opinion_target: {type: number, label: {en: "Opinion index: target", de: "Stimmungsindex: Zielwert"}}
  opinion_maximum: {type: number, label: {en: "Opinion index: maximum", de: "Stimmungsindex: Maximalwert"}}
  diversity: {type: number, label: {en: "Diversity index", de: "Diversity-Index"}}
  diversity_threshold: {type: number, label: {en: "Diversity index: threshold", de: "Diversity-Index: Schwellenwert"}}
  diversity_target: {type: number, label: {en: "Diversity index: target", de: "Diversity-Index: Zielwert"}}
  diversity_maximum: {type: number, label: {en: "Diversity index: maximum", de: "Diversity-Index: Maximalwert"}}
  governance:
    type: percent
    at_least: 90%
    at_most: 110%
    label: {en: Governance factor, de: Governance-Faktor}
  eps: {type: price, at_least: -1_000, label: {en: Earnings per preferred share, de: Ergebnis je Vorzugsaktie}}
  eps_threshold: {type: price, label: {en: EPS threshold, de: EPS-Mindestwert}}
  eps_target: {type: price, label: {en: EPS target, de: EPS-Zielwert}}
  eps_maximum: {type: price, label: {en: EPS maximum, de: EPS-Maximalwert}}
  reference_price:
    type: price
    above: 0
    label: {en: Mean price of the last 30 trading days, de: Referenzkurs zum Jahresende}
  dividend: {type: price, label: {en: Dividend paid per share, de: Gezahlte Dividende je Aktie}}

decisions:
  bonus_malus: {type: percent, at_least: 0%, at_most: 100%, default: 0%, label: {en: Malus on the bonus, de: Malus auf den Jahresbonus}}
  lti_malus: {type: percent, at_least: 0%, at_most: 100%, default: 0%, label: {en: Malus on the LTI, de: Malus auf den LTI}}

components:
  base_salary:
    kind: salary
    label: {en: Base salary, de: Grundgehalt}
    source: A.II
    amount: base_salary * scope
    prorate: true

  bonus:
    kind: short_term
    label: {en: Annual bonus, de: Jahresbonus}
    source: A.II
    target: bonus_target * scope
    criteria:
      result:
        label: {en: Operating result with China, de: Operatives Ergebnis inklusive China}
        weight: 50%
        nature: financial
        purpose: {en: Rewards earning power., de: Honoriert die Ertragskraft.}
        method:
          en: The group's, with its share of the Chinese joint ventures.
          de: Das des Konzerns, mit seinem Anteil an den chinesischen Gemeinschaftsunternehmen.
        measure: operating_result
        curve:
          linear:
            operating_result_threshold: 0%
            operating_result_target: 100%
            operating_result_maximum: 175%
      margin:
        label: {en: Operating return on sales, de: Operative Umsatzrendite}
        weight: 50%
        nature: financial
        purpose: {en: Rewards a competitive margin., de: Honoriert eine wettbewerbsfähige Marge.}
        method: {en: As in the group's accounts., de: Wie im Konzernabschluss ausgewiesen.}
        measure: return_on_sales
        curve:
          linear:
            return_on_sales_threshold: 50%
            return_on_sales_target: 100%
            return_on_sales_maximum: 175%
          below: 0%
    values:
      financial_factor:
        label: {en: Financial factor, de: Finanzieller Gesamtzielerreichungsgrad}
        formula: achievement
        round_to: 1%
      decarbonisation_factor:
        label: {en: Decarbonisation index, de: Dekarbonisierungsindex}
        measure: decarbonisation
        curve:
          linear: {decarbonisation_threshold: 70%, decarbonisation_target: 100%, decarbonisation_maximum: 130%}
      opinion_factor:
        label: {en: Opinion index, de: Stimmungsindex}
        measure: opinion
        curve:
          linear: {opinion_threshold: 70%, opinion_target: 100%, opinion_maximum: 130%}
      diversity_factor:
        label: {en: Diversity index, de: Diversity-Index}
        measure: diversity
        curve:
          linear: {diversity_threshold: 70%, diversity_target: 100%, diversity_maximum: 130%}
      esg_factor:
        label: {en: ESG factor, de: ESG-Faktor}
        formula: (50% * decarbonisation_factor + 25% * opinion_factor + 25% * diversity_factor) * governance
        round_to: 1%
    amount: target * financial_factor * esg_factor
    cap: 200% * target
    prorate: true
    malus: bonus_malus
    due: year + 1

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
            eps_maximum[award_year]: 175%
          below: 0%
    units:
      granted: target / reference_price[year - 1]
      rounding: nearest
      price: reference_price[final_year] + sum(dividend[period])
    cap: 250% * target
    prorate: true
    forfeited:
      - if: exit_reason = 'cause' and last_day < period_end
        text:
          en: Dismissed for good cause before the period ends.
          de: Kündigung aus wichtigem Grund vor dem Ende der Performance-Periode.
    malus: lti_malus
    due: year + 4

maximum:
  source: A.II
  limit: {chair: 15_000_000, member: 8_500_000 EUR * scope}
  prorate: true
  counts_when_paid: [lti]
  cut: [bonus]
  caps:
    cash:
      label: {en: Cap on cash pay, de: Barvergütungs-Cap}
      of: [base_salary, bonus, lti]
      limit: {chair: 12_500_000, member: 7_000_000 EUR * scope}
      prorate: true
      cut: [bonus]

clawback:
  misconduct:
    source: A.II
    components: [bonus, lti]
    within: 3 years
    text:
      en: After relevant misconduct in the period, the supervisory board may reduce or reclaim up to all of it.
      de: Nach relevantem Fehlverhalten im Bemessungszeitraum kann der Aufsichtsrat bis zu 100 % kürzen oder zurückfordern.

states:
  strategy:
    source: A.II
    text:
      en: The bonus follows earning power and sustainability. The LTI, the largest part at target, follows earnings and the share over several years.
      de: Der Jahresbonus folgt Ertragskraft und Nachhaltigkeit. Der LTI, der größte Teil der Zielvergütung, folgt über mehrere Jahre dem Ergebnis und der Aktie.

assumptions:
  whole_shares:
    about: [lti]
    text:
      en: Shares are rounded to the nearest whole one, at grant and at the end. The printed figures imply it.
      de: Stückzahlen werden bei Zuteilung und am Ende kaufmännisch gerundet. Das folgt aus den veröffentlichten Zahlen.
  below_the_threshold:
    about: [bonus, lti]
    text:
      en: A financial criterion below its threshold pays nothing.
      de: Ein finanzielles Kriterium unter seinem Schwellenwert ergibt 0 %.
  whole_percent:
    about: [bonus]
    text:
      en: The financial factor and the ESG factor are each rounded to a whole percent. The printed bonuses imply it.
      de: Der finanzielle Faktor und der ESG-Faktor werden je auf ganze Prozent gerundet. Das folgt aus den veröffentlichten Boni.
  social_goals:
    about: [bonus]
    text:
      en: The two social goals weigh the same, and no ESG goal falls below 70%.
      de: Die beiden sozialen Ziele wiegen gleich, und kein ESG-Ziel fällt unter 70 %.
  eps_2023:
    about: [lti]
    text:
      en: The EPS curve rises to 175%, as the report's rules say. That makes 127.67% for 2023, where its table prints 118%.
      de: Die EPS-Kurve steigt bis 175 %, wie es die Regeln des Berichts sagen. Das ergibt für 2023 127,67 %; seine Tabelle nennt 118 %.
  limits:
    about: [maximum]
    text:
      en: An ordinary member's limits follow the share of a post, and the chair's do not. The cap on cash pay is prorated and cut like the maximum.
      de: Die Grenzen eines ordentlichen Mitglieds folgen dem Tätigkeitsumfang, die des Vorsitzes nicht. Das Barvergütungs-Cap wird wie die Maximalvergütung zeitanteilig bemessen und gekürzt.
  not_in_the_plan:
    text:
      en: Fringe benefits and the pension promise are reported, not calculated. Severance is not modelled.
      de: Nebenleistungen und Altersversorgung werden berichtet, nicht berechnet. Die Abfindung ist nicht abgebildet.
