"""Shows the index at work on a simulated fleet, or on a real feed."""
