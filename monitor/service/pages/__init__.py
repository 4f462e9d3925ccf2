"""Keeps the static pages under www/ in step with the database."""
