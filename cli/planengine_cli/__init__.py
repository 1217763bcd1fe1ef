"""The command line."""

import atexit
import gc

# A command is short, and keeps nearly all that it makes: looking for garbage often only costs time.
gc.set_threshold(200_000, 50, 50)
atexit.register(gc.freeze)
