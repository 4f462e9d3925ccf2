"""The service's problems, its status, its pages and its metrics."""
