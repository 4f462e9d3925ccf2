"""A distribution of slip over the plate, and how well it is resolved."""
