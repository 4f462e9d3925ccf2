"""An event's offsets and their noise, measured from the records."""
