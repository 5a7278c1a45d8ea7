Hourly heights above chart datum, as CSV.
