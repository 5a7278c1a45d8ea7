The first three days of the new <em>radar</em> gauge.
