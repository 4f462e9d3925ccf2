"""One module for each format of raw records. `record_formats.py` lists them."""
