"""A site's validated settings and tables."""
