"""The one place where typed results become the public JSON. Keys may be added, and are never renamed."""
