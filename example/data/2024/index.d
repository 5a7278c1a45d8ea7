Both gauges.
