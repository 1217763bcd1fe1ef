"""Pages and workbooks for a board and its auditor."""
