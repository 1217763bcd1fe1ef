"""From a plan file to a checked plan."""
