"""The cycle, the operator's search and mail delivery."""
