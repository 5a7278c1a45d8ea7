Drawings of the gauges, in all weathers.
