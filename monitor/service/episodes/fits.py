"""Gives each episode its rectangle, after the episode's mail has gone."""

from dataclasses import replace

from monitor.detection.episodes import own_box
from monitor.errors import describe
from monitor.service.pages.refresh import refresh_pages_if_present
from monitor.site.folder import Site
from monitor.store.database import Database
from monitor.store.episodes import episodes_to_fit, load_episode, load_episodes, save_episode


def fit_due_episodes(site: Site, database: Database) -> list[str]:
    """After each message, once there is a past to take the trend from; and at the end. Returns warnings."""
    with database.reading() as connection:
        due = [episode.id for episode in episodes_to_fit(connection) if episode.has_curve or not episode.open]
    warnings = []
    for number in due:
        try:
            if _claim(database, number):
                _fit(site, database, number)
                refresh_pages_if_present(site, database)
        except Exception as error:
            warnings.append(f"No rectangle was fitted to episode {number}: {describe(error)}")
    return warnings


def _fit(site: Site, database: Database, number: int) -> None:
    """Left free, each of two slips at once would get the rectangle of the larger."""
    from monitor.service.analyses import fit  # It loads numba.
    from monitor.service.analyses.offsets import Request

    with database.reading() as connection:
        episode = load_episode(connection, number)
        box = own_box(episode, load_episodes(connection, episode.start))
    if box:
        fit.fit(site, database, Request(episode=number), fit.FitOptions(region=box))
    else:
        fit.fit_episode(site, database, number)


def _claim(database: Database, number: int) -> bool:
    """Before the fit, so that one that kills the process is not tried for ever."""
    with database.writing() as connection:
        episode = load_episode(connection, number)
        if episode.fit_due:
            save_episode(connection, replace(episode, fit_due=False))
        return episode.fit_due
