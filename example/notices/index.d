Outages, repairs and new gauges.
