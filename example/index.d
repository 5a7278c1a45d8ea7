Sea-level records, papers and software from two tide gauges.
