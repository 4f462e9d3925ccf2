"""The ranges and weights of the rectangle fit and the slip inversion."""

from monitor.site.section import Section


class FitSettings(Section):
    pass


class InvertSettings(Section):
    pass
