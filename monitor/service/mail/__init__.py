"""The outbox and the mail server."""
