"""Files to start from: a first plan, and blank inputs for any plan."""
