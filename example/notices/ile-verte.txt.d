A second gauge opens.
