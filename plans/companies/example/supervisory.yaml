# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# All dates are made up.
members:
  - id: chair
    name: {en: Chair of the supervisory board, de: Aufsichtsratsvorsitz}
    role: chair
    start: 2020-06-01
    committees: [{committee: personnel, role: chair}, {committee: audit}]
  - id: deputy
    name: {en: Deputy chair, de: Stellvertretender Vorsitz}
    role: deputy
    start: 2022-06-01
    committees:
      - {committee: audit, role: chair}
  - id: outgoing
    name: {en: Member to May 2025, de: Mitglied bis Mai 2025}
    role: member
    start: 2020-06-01
    end: 2025-05-31
    committees: [{committee: personnel}]
  - id: incoming
    name: {en: Member from June 2025, de: Mitglied ab Juni 2025}
    role: member
    start: 2025-06-01
    committees: [{committee: personnel, from: 2025-07-01}]

meetings:
  - {date: 2024-03-21, absent: []}
  - {date: 2024-03-21, committee: audit, absent: []}
  - {date: 2024-09-19, absent: []}
  - {date: 2024-12-05, committee: personnel, absent: []}
  - {date: 2025-03-20, absent: []}
  - {date: 2025-03-20, committee: audit, absent: []}
  - {date: 2025-04-10, committee: personnel, absent: []}
  - {date: 2025-05-22, absent: [outgoing]}
  - {date: 2025-09-18, absent: []}
  - {date: 2025-11-06, committee: audit, present: [deputy]}
