Mean sea level from gauges around the world.
