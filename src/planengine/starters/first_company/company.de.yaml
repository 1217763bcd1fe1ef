# yaml-language-server: $$schema=schemas/company.schema.json
format: 1
company: $company
language: de
first_year: $year # frühere Vergütung wird nicht berechnet, sondern berichtet
amounts_in: cents # oder euros (volle Euro) oder thousands (Tausend)

management: # der Vorstand
  plans: # jedes neue System mit seinem ersten Tag; eine Tranche bleibt bei dem, das sie zusagte
    - {plan: $plan, from: $start}
  contracts: $contracts
  kpis: figures.xlsx
  granted: earned # erdienungsorientiert; paid wäre zuflussorientiert

${off}supervisory: # der Aufsichtsrat
${off}  plans:
${off}    - {plan: supervisory-plan.yaml, from: $start}
${off}  contracts: supervisory.yaml

reported: figures.xlsx # Blatt „Berichtete Werte“: Nebenleistungen, Versorgung, Vorjahressummen
${off}comparison: comparison.yaml # Ertragsentwicklung und Vergütung der Arbeitnehmer

texts: # Ihre eigenen Worte; wo es nichts zu berichten gibt, schreiben Sie keine
  $year:
    vote: # wie der Beschluss der Hauptversammlung zum letzten Bericht berücksichtigt wurde
    deviations: # Abweichungen vom Vergütungssystem
    clawback: # ob variable Vergütung zurückgefordert wurde
    share_changes: # geänderte Bedingungen von Aktien und Optionen, soweit es solche gibt
    group_pay: # Vergütung von anderen Konzernunternehmen
    third_parties: # Leistungen Dritter für die Vorstandstätigkeit
    early_end: # Zusagen für die vorzeitige Beendigung und ihre Änderungen
    pensions: # Zusagen für die reguläre Beendigung und ihre Änderungen
    leavers: # was im Jahr ausgeschiedenen Mitgliedern zugesagt wurde
    former_members: # Vergütung früherer Mitglieder, soweit nicht unter den berichteten Werten
    audit: # der Vermerk des Abschlussprüfers, oder wo er beigefügt ist
