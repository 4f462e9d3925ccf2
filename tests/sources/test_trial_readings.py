import numpy as np

from monitor.sources.trial_readings import TrialReadings, predict_trials


def test_trial_readings_come_back_whole_from_their_arrays(site):
    loaded = site.load()
    made = predict_trials(loaded.settings.search.grid, loaded.earth, list(loaded.network))
    found = TrialReadings.from_arrays(made.to_arrays())
    assert repr(found.trials.coverage) == repr(made.trials.coverage)
    np.testing.assert_equal(vars(found.trials.faults), vars(made.trials.faults))
    for name in ("lat", "lon", "magnitude"):
        np.testing.assert_array_equal(getattr(found.trials, name), getattr(made.trials, name))
    np.testing.assert_array_equal(found.of_channels([2, 0]).readings, made.readings[[2, 0]])
