"""What the views ask of the library. Jobs run in a worker, and return plain, worded data."""
