"""Whether a plan is consistent and lawful: one small function for each rule."""
