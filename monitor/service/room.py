"""How much of a network's past a cycle holds, in samples: one channel at one step.

The shares of `records.max_samples` were chosen to keep the largest hourly and daily networks within
1 GB, as benchmarks/limits.py measures it. A usual network reaches none of them.
"""

from dataclasses import dataclass

from monitor.site.parts import Recording

_LEARNED_SHARE = 1 / 2  # These are still held while the detector works.
_RECENT_SHARE = 1 / 6  # So are these, and an episode's moment makes two copies of them.
_STRETCH_SHARE = 2 / 3  # One is corrected beside both of those.
_DAILY_STRETCH_SHARE = 1 / 2  # A position takes more memory than another sample while it is corrected.


@dataclass(frozen=True)
class Room:
    samples: int
    channels: int
    per_day: int

    @classmethod
    def of(cls, recording: Recording) -> "Room":
        settings = recording.settings
        return cls(settings.max_samples, len(recording.network.channels), round(24 / settings.step_hours))

    @property
    def stretch_steps(self) -> int:
        """Of every channel, that are corrected at once."""
        return self._steps(_STRETCH_SHARE if self.per_day > 1 else _DAILY_STRETCH_SHARE, self.channels)

    @property
    def noise_days(self) -> int:
        """That provisional noise levels may come from."""
        return self._steps(1.0, self.channels) // self.per_day

    def learned_days(self, channels: int) -> int:
        """Of so many channels, that the detector may learn from."""
        return self._steps(_LEARNED_SHARE, channels) // self.per_day

    def recent_steps(self, lags: int = 1) -> int:
        """Of every channel, that a cycle is given: of its record, or of its differences at so many lags."""
        return self._steps(_RECENT_SHARE, self.channels * lags)

    def _steps(self, share: float, series: int) -> int:
        return round(share * self.samples) // max(series, 1)
