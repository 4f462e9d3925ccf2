"""slipwatch: watches strainmeters and tiltmeters for slow slip on a plate boundary."""

__version__ = "0.1.0"
