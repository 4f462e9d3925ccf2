"""Synthetic miniSEED and SAC."""

import io

import numpy as np
import obspy


def seed_bytes(code, start, interval, values, kind="MSEED"):
    values = np.asarray(values)
    values = values.astype(np.int32) if values.dtype.kind == "i" else values
    trace = obspy.Trace(values, {"starttime": obspy.UTCDateTime(start), "delta": interval})
    trace.id = code
    out = io.BytesIO()
    trace.write(out, format=kind, **({"reclen": 512} if kind == "MSEED" else {}))
    return out.getvalue()
