"""Many measures at once: over time, across forecasters and for whole tables."""
