"""Fetches records from FDSN services, SDS archives and URLs."""
