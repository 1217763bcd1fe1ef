"""The plan language: its types, formulas, curves and rules, and their evaluation."""
