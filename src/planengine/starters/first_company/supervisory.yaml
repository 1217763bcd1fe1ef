# yaml-language-server: $schema=schemas/contracts.schema.json
# All dates are made up.
members:
  - id: chair
    name: {en: Chair of the supervisory board, de: Aufsichtsratsvorsitz}
    role: chair
    start: 2025-01-01
    committees: [{committee: audit}]
  - id: deputy
    name: {en: Deputy chair, de: Stellvertretender Vorsitz}
    role: deputy
    start: 2025-01-01
    committees: [{committee: audit, role: chair}]
  - id: third
    name: {en: Third member, de: Drittes Mitglied}
    role: member
    start: 2025-06-01

meetings:
  - {date: 2025-03-20, absent: []}
  - {date: 2025-03-20, committee: audit, absent: []}
  - {date: 2025-09-18, absent: [deputy]}
  - {date: 2025-11-06, committee: audit, present: [chair, deputy]}
