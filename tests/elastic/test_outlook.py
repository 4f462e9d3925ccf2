import numpy as np
from slip_cases import other_gauges, shikoku, tiltmeters

from monitor.elastic.outlook import Outlook
from monitor.elastic.sensors import predict


def test_faults_that_share_a_centre_read_as_they_do_alone():
    channels = tiltmeters(40) + other_gauges()
    lat, lon = np.array([33.2, 33.9]), np.array([132.3, 133.6])
    outlook = Outlook(lat, lon, channels, 0.3)
    for i in (0, 1):
        faults = shikoku().earth.plate.at(lat[i], lon[i]).rectangles([1e4, 7e4], [3e4, 1e4], 0.02, 125)
        np.testing.assert_allclose(
            outlook.readings(i, faults), predict(faults, lat[i], lon[i], channels, 0.3), rtol=1e-9
        )
