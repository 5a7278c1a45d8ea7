Why six hours of December 2023 are missing.
