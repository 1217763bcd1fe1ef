"""A company: its plans, who is on which, and what it reports beside their figures."""
