"""The small core of operations that every pay rule comes down to."""
