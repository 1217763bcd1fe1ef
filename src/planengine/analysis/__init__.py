"""What a plan can pay, over all outcomes."""
