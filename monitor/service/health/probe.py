"""`status`: the service's health as seen from outside it."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from monitor.errors import ServiceError
from monitor.formats.files import write_atomically
from monitor.reports.mail.health import Problem
from monitor.reports.status import Status, prometheus_text, status_document
from monitor.service.daemon.roles import read_role
from monitor.service.health.failures import unstored_failure
from monitor.service.health.status import read_status
from monitor.site.folder import Site
from monitor.store.database import Database, is_shared
from monitor.store.lease import lease_holder


def check_service(site: Site, now: datetime, metrics_file: Path | None = None) -> dict[str, Any]:
    role, shared, holder = read_role(site), is_shared(site.settings.database), None
    try:
        with Database(site.folder, site.settings.database) as database, database.reading() as connection:
            status = read_status(site, connection, now)
            holder = lease_holder(connection) if shared else None
    except ServiceError as error:
        status = Status(problems=[Problem("failing", unstored_failure(site) or now, [str(error)])])
    else:
        if not (role.active or shared):  # Its own database is idle, as it should be.
            status = replace(status, problems=[])
        elif since := unstored_failure(site):
            status = replace(status, problems=[Problem("failing", since), *status.problems])
    if metrics_file:
        write_atomically(metrics_file, prometheus_text(site, status).encode())
    return status_document(site, status) | {"role": "active" if role.active else "standby", "lease": holder}
