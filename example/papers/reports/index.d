One a year, since 2022.
