"""What differs between two plans: in their files, in what they pay, and in euros."""
