"""The sections of the report, each built once for both page and workbook."""
