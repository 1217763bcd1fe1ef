"""What-if at scale: named scenarios, sweeps and random draws."""

DRAWS = 10_000
SEED = 1
