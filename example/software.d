Our IDL library for reading gauges and predicting tides.
