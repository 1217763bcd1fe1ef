"""Files as people save them, read into trees that remember where each value stands."""
