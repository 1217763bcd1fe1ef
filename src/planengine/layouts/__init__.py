"""How each result is laid out as a document, and as the rows of a CSV file."""
