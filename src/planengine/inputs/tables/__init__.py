"""Workbooks and CSV files to the trees that the same inputs have in YAML."""
