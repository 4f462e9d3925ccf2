"""One module a file format, over one tolerant text reader."""
