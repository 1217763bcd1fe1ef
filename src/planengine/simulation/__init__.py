"""What-if at scale: named scenarios, sweeps and random draws."""
