# yaml-language-server: $schema=../../../schemas/kpis.schema.json
# Inferred from the published fees.
years:
  2023: {executive_met: true, audit_met: true}
