The two gauges.
