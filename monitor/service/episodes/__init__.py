"""What the service does about episodes: their runs, their precedents and their rectangles."""
