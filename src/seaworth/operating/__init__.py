"""A farm that is already running: its state, what its log and its meter teach, and how its forecasts fare."""
