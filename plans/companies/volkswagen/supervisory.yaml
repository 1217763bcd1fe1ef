# yaml-language-server: $schema=../../../schemas/contracts.schema.json
# Six of the members. Days of joining and leaving in 2023 are published, and earlier ones assumed.
# Seats and days with meetings are inferred from the published fees.
members:
  - id: chair
    name: {en: "Chair of the supervisory board", de: "Aufsichtsratsvorsitz"}
    role: chair
    start: 2019-01-01
    committees: [{committee: executive, role: chair}]
    years: {2023: {meeting_days: 16}}
  - id: deputy
    name: {en: "Deputy chair", de: "Stellvertretender Vorsitz"}
    role: deputy
    start: 2019-01-01
    committees: [{committee: executive, role: deputy}]
    years: {2023: {meeting_days: 15}}
  - id: joined_february
    name: {en: "Member from February", de: "Mitglied ab Februar"}
    role: member
    start: 2023-02-28
    years: {2023: {meeting_days: 7}}
  - id: joined_july
    name: {en: "Member from July", de: "Mitglied ab Juli"}
    role: member
    start: 2023-07-11
    years: {2023: {meeting_days: 3}}
  - id: left_march
    name: {en: "Member to March", de: "Mitglied bis März"}
    role: member
    start: 2021-10-01
    end: 2023-03-03
    committees: [{committee: executive}, {committee: audit}]
    years: {2023: {meeting_days: 4}}
  - id: left_may
    name: {en: "Member to May", de: "Mitglied bis Mai"}
    role: member
    start: 2022-05-01
    end: 2023-05-31
    years: {2023: {meeting_days: 3}}
