"""The edges of the science: what reads files, the clock and the database, stores results and sends mail."""
