"""The static pages and the bulletin."""
