Adds up the constituents for one day.
