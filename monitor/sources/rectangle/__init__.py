"""The best rectangle of uniform slip, and how sure it is."""
