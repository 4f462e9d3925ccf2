"""Maps and charts, as PNG."""
