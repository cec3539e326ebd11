"""Ways to show and save a result."""
