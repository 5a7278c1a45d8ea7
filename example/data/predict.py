"""Prints a day of hourly heights at North Quay, from constituents.csv."""

import csv
from math import cos, tau
from pathlib import Path

MEAN_LEVEL = 2.61


def read_constituents():
    with open(Path(__file__).with_name("constituents.csv"), newline="") as file:
        return [(float(row["period_h"]), float(row["amplitude_m"])) for row in csv.DictReader(file)]


def height(hours, constituents):
    """Metres above chart datum."""
    waves = (a * cos(tau * hours / period) for period, a in constituents)
    return MEAN_LEVEL + sum(waves)


if __name__ == "__main__":
    constituents = read_constituents()
    for hour in range(24):
        print(f"{hour:02}:00  {height(hour, constituents):.2f} m")
