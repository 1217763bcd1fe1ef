"""Contracts, KPIs and prices, checked against a plan."""
