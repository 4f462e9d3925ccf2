"""The noise that the detector has learned.

It is state and no cache: when it was learned decides later verdicts, it commits with its cycle, and a
standby must see the same. But like the cache's entries it has a key, and one that is stale or damaged is
learned again.
"""

import base64
import io
from collections.abc import Mapping
from typing import Any

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from monitor.detection.detector.lag_noise import LagNoise, PlaceFactor
from monitor.detection.detector.training import LearnedNoise
from monitor.store.state import recall, remember

_NAME = "detector_noise"


def load_learned_noise(connection: sa.Connection, key: str) -> LearnedNoise | None:
    stored = recall(connection, _NAME)
    try:
        if not stored or stored["key"] != key:
            return None
        lags = {lag["lag_hours"]: _lag_from_json(lag) for lag in stored["lags"]}
        return LearnedNoise(stored["since"], stored["due"], lags, np.array(stored["recorded"]))
    except (KeyError, TypeError, ValueError, EOFError):
        return None


def save_learned_noise(connection: sa.Connection, learned: LearnedNoise, key: str) -> None:
    """What an old hour learns when it is run again does not replace what is newer."""
    if _has_newer(connection, key, learned.since):
        return
    document = {
        "since": learned.since,
        "due": learned.due,
        "lags": [_lag_to_json(noise) for noise in learned.lags.values()],
        "recorded": learned.recorded.tolist(),
        "key": key,
    }
    remember(connection, _NAME, document)


def _has_newer(connection: sa.Connection, key: str, since: float) -> bool:
    """Apart, so that the stored noise is not held while the new is written."""
    stored = load_learned_noise(connection, key)
    return stored is not None and since < stored.since


def _lag_to_json(noise: LagNoise) -> dict[str, object]:
    return {
        "lag_hours": noise.lag_hours,
        "threshold": noise.threshold,
        "past_hours": noise.past_hours,
        "places": noise.places,
        "lag_share": noise.lag_share,
        "drift": _as_text(noise.drift),
        "rain": _as_text(noise.rain),
        "learned": _as_text(noise.learned),
        "covariance": _as_text(noise.covariance.astype(np.float32)),
    }


def _lag_from_json(stored: Mapping[str, Any]) -> LagNoise:
    return LagNoise(
        lag_hours=stored["lag_hours"],
        drift=_as_array(stored["drift"]),
        covariance=_as_array(stored["covariance"]).astype(float),
        rain=_as_array(stored["rain"]),
        learned=_as_array(stored["learned"]),
        threshold=stored["threshold"],
        past_hours=stored["past_hours"],
        places=[PlaceFactor(*place) for place in stored["places"]],
        lag_share=stored["lag_share"],
    )


def _as_text(array: NDArray[Any]) -> str:
    stream = io.BytesIO()
    np.save(stream, array)
    return base64.b64encode(stream.getvalue()).decode()


def _as_array(text: str) -> Any:
    return np.load(io.BytesIO(base64.b64decode(text)))
