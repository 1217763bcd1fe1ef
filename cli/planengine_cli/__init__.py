"""The command line."""

import atexit
import gc
import sys

# A command is short, and keeps nearly all that it makes: looking for garbage often only costs time.
gc.set_threshold(20_000, 500, 50)
atexit.register(gc.freeze)
# Fifty values that build on each other, each with a few calls inside, pass Python's usual 1,000.
sys.setrecursionlimit(max(sys.getrecursionlimit(), 3_000))
