"""How raw records are read and corrected."""

from monitor.site.section import Positive, Section


class RecordSettings(Section):
    step_hours: Positive = 1.0
    lags_hours: tuple[Positive, ...] = ()
