"""Raw records: taking them in, correcting them, and their noise levels."""
