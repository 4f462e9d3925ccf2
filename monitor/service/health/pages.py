"""The name under which the cycle imports the pages."""

from monitor.service.pages.refresh import refresh_pages

__all__ = ["refresh_pages"]
