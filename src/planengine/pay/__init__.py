"""What members are awarded, paid and owed."""
