"""The correction that the monitor applies: fitted on the past alone, and run forward."""
