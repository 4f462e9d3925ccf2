"""The words of reports, and the messages that carry them."""
