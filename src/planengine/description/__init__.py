"""A plan in sentences that are made from its rules."""
