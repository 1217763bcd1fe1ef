"""The workbook: the report's tables, and the calculation as live formulas."""
