"""What episodes are compared with, and who hears of the usual ones. docs/episodes.md describes each."""

from monitor.site.section import Addresses, Line, Section


class UsualSettings(Section):
    catalogue: Line | None = None
    tremor: Line | None = None
    to: Addresses = ()  # In place of the recipients of slip. Nobody here means those, as for any slip.
