"""`planengine serve`. The views ask, and jobs in other processes answer."""
