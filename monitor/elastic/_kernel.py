"""Compiled surface deformation of a rectangular shear dislocation (Okada 1985, eqs. 25-42).

The frame is Okada's: x along strike, y to its left (up dip), z up. The origin here is above the
fault's centre. Symbols follow the paper, with `y` and `d` for its y-tilde and d-tilde (a station's
offset from an edge, and that edge's depth), and `m` for mu / (lambda + mu) = 1 - 2 nu.

The paper divides its I, J and K terms by cos(dip) and gives other formulas for 90 degrees, which
leaves the dips just short of 90 with no correct digits. Here cos(dip) is cancelled by hand, using
1 - sin = cos * h with h = cos / (1 + sin). Terms that depend on only one of xi and eta vanish
in the sum over the four corners, and are dropped where they would be large.

Everything compiled lives in this file because numba's disk cache watches only one source file.
"""

import math
from typing import cast

import numba
import numpy as np

from monitor.arrays import Floats
from monitor.compiling import Function, cached_kernel

Three = tuple[float, float, float]
Six = tuple[float, float, float, float, float, float]

# Rows of the fault table that the kernels take.
TOP, LENGTH, WIDTH, SIN_STRIKE, COS_STRIKE, SIN_DIP, COS_DIP, STRIKE_SLIP, DIP_SLIP = range(9)

# The gradient loop works in one scratch array at fixed offsets. The compiler can then prove that
# reads and writes do not overlap, which it needs before it will use vector instructions.
_BLOCK = 128
_EAST, _NORTH, _RESULT = 9, 10, 11

_OPTIONS: dict[str, object] = {"error_model": "numpy", "fastmath": {"contract"}, "nogil": True}
_cached = cached_kernel(**_OPTIONS)


def _inlined(function: Function) -> Function:
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))


@_inlined
def _reciprocal_of_sum(r: float, a: float, others_squared: float) -> float:
    """1 / (r + a), where r^2 = a^2 + others_squared. For a < 0 the plain sum cancels."""
    total = r + abs(a)
    return (total if a < 0.0 else 1.0) / (others_squared if a < 0.0 else total)


@_inlined
def _mirror(x: float) -> float:
    """-1 for a station behind the centre, which is then solved as its mirror image.

    R + xi vanishes on the line that continues a surface trace backwards, and nowhere ahead.
    """
    return -1.0 if x < 0.0 else 1.0


@_inlined
def _nan_on_trace(x: float, y_top: float, top: float, length: float) -> float:
    """NaN on the trace of a fault that breaks the surface, where no one value exists; else 1."""
    near = 1e-12 * length
    return math.nan if (top <= near) & (abs(y_top) <= near) & (x <= 0.5 * length + near) else 1.0


@_inlined
def _corner_gradients(xi: float, edge: Three, dip: Three, slip: Three) -> Six:
    """One corner's d(ux, uy, uz)/dx and /dy, in the order xx, xy, yx, yy, zx, zy."""
    y, d, q = edge
    s, c, half = dip  # half = 1 / (1 + sin)
    u1, u2, m = slip
    eta, h = y * c + d * s, c * half
    xi2, q2, p2 = xi * xi, q * q, y * y + d * d
    r = math.sqrt(xi2 + p2)
    rd = r + d
    both = 1.0 / (r * rd)
    over_r, over_rd = both * rd, both * r
    over_r3 = over_r * over_r * over_r
    over_re = _reciprocal_of_sum(r, eta, xi2 + q2)
    over_rx = _reciprocal_of_sum(r, xi, p2)
    e11, x11 = over_r * over_re, over_r * over_rx
    a_eta = (2.0 * r + eta) * over_r * e11 * e11
    a_xi = (2.0 * r + xi) * over_r * x11 * x11

    scale, lever = m * e11 * over_rd, r * h + y
    k1 = scale * xi * lever
    k3 = scale * (r * (q * h - eta) - p2)
    k2 = m * (q * c * e11 - s * over_r) - k3
    j1 = scale * over_rd * (r * (q * rd * half - d * (q + eta * h)) - p2 * lever)
    j2 = scale * over_rd * xi * (y * lever - s * half * r * rd)
    j3 = -m * xi * e11 - j2
    j4 = -m * (c * over_r + q * s * e11) - j1

    qr3, qa, sc = q * over_r3, q * a_eta, s * c
    strike_yy = q2 * qa * s - 2.0 * q * s * e11 - (xi2 + eta * eta) * over_r3 * c - j4
    return (
        u1 * (xi2 * qa - j1 * s) + u2 * (xi * qr3 + j3 * sc),
        u1 * (-d * (x11 + xi * over_r3) - (xi * xi2 * a_eta + j2) * s)
        + u2 * (y * qr3 - s * over_r + j1 * sc),
        u1 * (xi * qr3 * c + (xi * q * qa - j2) * s) + u2 * (y * qr3 + q * c * e11 + j1 * sc),
        u1 * (y * qr3 * c + strike_yy * s)
        + u2 * (y * y * q * a_xi - (2.0 * y * x11 + xi * c * e11) * s + j2 * sc),
        u1 * ((xi * qr3 - k1) * s - xi * q * qa * c) + u2 * (d * qr3 + q * s * e11 + k3 * sc),
        u1 * (d * qr3 * c + (xi2 * qa * c - s * over_r + y * qr3 - k2) * s)
        + u2 * (y * d * q * a_xi - (2.0 * d * x11 + xi * s * e11) * s + k1 * sc),
    )


@_inlined
def _log_remainder(z: float) -> float:
    """(log(1 + z) - z) / z^2, by its series where the difference would cancel."""
    if abs(z) < 1e-2:
        return -1 / 2 + z * (1 / 3 + z * (-1 / 4 + z * (1 / 5 + z * (-1 / 6 + z * (1 / 7 - z / 8)))))
    return (math.log1p(z) - z) / (z * z)


@_inlined
def _atan_remainder(w: float) -> float:
    """(atan(w) - w) / w^3, by its series where the difference would cancel."""
    w2 = w * w
    if w2 < 1e-3:
        return -1 / 3 + w2 * (1 / 5 + w2 * (-1 / 7 + w2 * (1 / 9 - w2 / 11)))
    return (math.atan(w) - w) / (w * w2)


@_inlined
def _i1_and_i5(xi: float, eta: float, r: float, edge: Three, dip: Three) -> tuple[float, float]:
    """Okada's I1 and I5 over m. Both are zero abreast of a fault's end (xi = 0), by his rule."""
    y, d, q = edge
    s, c, _ = dip
    if xi == 0.0:
        return 0.0, 0.0
    x = math.sqrt(xi * xi + q * q)
    rise, run = eta * (x + q * c) + x * (r + x) * s, xi * (r + x)
    if c > 0.5:
        i5 = -2.0 / c * math.atan2(run * c, rise)
        return -(xi / (r + d) + s * i5) / c, i5
    v = run / rise  # For a steep fault `rise` is positive, so the arctangent has one branch.
    cubic = 2.0 * c * v * v * v * _atan_remainder(c * v)
    return s * cubic - (v * y / (r + d) + xi * eta * q / (rise * x)), -2.0 * v - c * cubic


@_inlined
def _corner_displacement(xi: float, edge: Three, dip: Three, slip: Three) -> Three:
    y, d, q = edge
    s, c, half = dip
    u1, u2, m = slip
    eta, h = y * c + d * s, c * half
    r = math.sqrt(xi * xi + y * y + d * d)
    over_re = _reciprocal_of_sum(r, eta, xi * xi + q * q)
    qe = q * over_re / r
    qx = q * _reciprocal_of_sum(r, xi, y * y + d * d) / r
    # In the fault's own plane (q = 0) the angle's jumps cancel between corners.
    angle = math.atan(xi * eta / (q * r)) if q != 0.0 else 0.0

    log_re, g = -math.log(over_re), q + eta * h
    t = g * over_re
    curve = t * t * _log_remainder(-c * t)
    i4 = m * (c * curve - t + h * log_re)
    i3 = m * ((eta * half + s * g * t) / (r + d) + s * curve - half * log_re)
    i2 = -m * log_re - i3
    i1, i5 = _i1_and_i5(xi, eta, r, edge, dip)
    i1, i5 = m * i1, m * i5
    return (
        -u1 * (xi * qe + angle + i1 * s) - u2 * (q / r - i3 * s * c),
        -u1 * (y * qe + r * qe * c + i2 * s) - u2 * (y * qx + c * angle - i1 * s * c),
        -u1 * (d * qe + r * qe * s + i4 * s) - u2 * (d * qx + s * angle - i5 * s * c),
    )


@_inlined
def _in_fault_frame(
    table: Floats, i: int, stride: int, east: float, north: float, m: float
) -> tuple[Three, Three, Three, Three, Three]:
    """Station and fault `i` of a flat table as (xi near and far, mirror), two edges, dip and slip."""
    top, length, width = table[TOP * stride + i], table[LENGTH * stride + i], table[WIDTH * stride + i]
    sin_strike, cos_strike = table[SIN_STRIKE * stride + i], table[COS_STRIKE * stride + i]
    s, c = table[SIN_DIP * stride + i], table[COS_DIP * stride + i]
    x = east * sin_strike + north * cos_strike
    y_top = north * sin_strike - east * cos_strike - 0.5 * width * c
    mirror, x, q = _mirror(x), abs(x), y_top * s - top * c
    scale = _nan_on_trace(x, y_top, top, length) * (0.5 / math.pi)
    return (
        (x - 0.5 * length, x + 0.5 * length, mirror),
        (y_top, top, q),
        (y_top + width * c, top + width * s, q),
        (s, c, 1.0 / (1.0 + s)),
        (mirror * scale * table[STRIKE_SLIP * stride + i], scale * table[DIP_SLIP * stride + i], m),
    )


@_inlined
def _block_gradients(work: Floats, count: int, m: float) -> None:
    for i in range(count):
        east, north = work[_EAST * _BLOCK + i], work[_NORTH * _BLOCK + i]
        (near, far, mirror), upper, lower, dip, slip = _in_fault_frame(work, i, _BLOCK, east, north, m)
        a, b = _corner_gradients(far, lower, dip, slip), _corner_gradients(far, upper, dip, slip)
        c, d = _corner_gradients(near, lower, dip, slip), _corner_gradients(near, upper, dip, slip)
        xx, yy, zy = a[0] - b[0] - c[0] + d[0], a[3] - b[3] - c[3] + d[3], a[5] - b[5] - c[5] + d[5]
        xy = mirror * (a[1] - b[1] - c[1] + d[1])
        yx = mirror * (a[2] - b[2] - c[2] + d[2])
        zx = mirror * (a[4] - b[4] - c[4] + d[4])
        sn, cs = work[SIN_STRIKE * _BLOCK + i], work[COS_STRIKE * _BLOCK + i]
        ex, ey, nx, ny = sn * xx - cs * yx, sn * xy - cs * yy, cs * xx + sn * yx, cs * xy + sn * yy
        work[(_RESULT + 0) * _BLOCK + i] = sn * ex - cs * ey
        work[(_RESULT + 1) * _BLOCK + i] = cs * ex + sn * ey
        work[(_RESULT + 2) * _BLOCK + i] = sn * nx - cs * ny
        work[(_RESULT + 3) * _BLOCK + i] = cs * nx + sn * ny
        work[(_RESULT + 4) * _BLOCK + i] = sn * zx - cs * zy
        work[(_RESULT + 5) * _BLOCK + i] = cs * zx + sn * zy


@_inlined
def _copy(source: Floats, target: Floats, count: int) -> None:
    """A plain loop: numba's slice assignment is several times slower."""
    for i in range(count):
        target[i] = source[i]


@_cached
def gradients(faults: Floats, easting: Floats, northing: Floats, m: float, out: Floats) -> None:
    """Fills out[6, stations, faults] with d(east, north, up) / d(east, north)."""
    work = np.empty((_RESULT + 6) * _BLOCK)
    stations, total = easting.shape
    for start in range(0, total, _BLOCK):
        count = min(_BLOCK, total - start)
        for row in range(_EAST):
            _copy(faults[row, start:], work[row * _BLOCK :], count)
        for station in range(stations):
            _copy(easting[station, start:], work[_EAST * _BLOCK :], count)
            _copy(northing[station, start:], work[_NORTH * _BLOCK :], count)
            _block_gradients(work, count, m)
            for row in range(6):
                _copy(work[(_RESULT + row) * _BLOCK :], out[row, station, start:], count)


@_cached
def displacement(faults: Floats, easting: Floats, northing: Floats, m: float, out: Floats) -> None:
    """Fills out[3, stations, faults] with east, north and up."""
    stations, total = easting.shape
    table = faults.ravel()
    for station in range(stations):
        for i in range(total):
            east, north = easting[station, i], northing[station, i]
            (near, far, mirror), upper, lower, dip, slip = _in_fault_frame(table, i, total, east, north, m)
            ux = uy = uz = 0.0
            for xi, edge, sign in (
                (far, lower, 1.0),
                (far, upper, -1.0),
                (near, lower, -1.0),
                (near, upper, 1.0),
            ):
                corner = _corner_displacement(xi, edge, dip, slip)
                ux, uy, uz = ux + sign * mirror * corner[0], uy + sign * corner[1], uz + sign * corner[2]
            sn, cs = faults[SIN_STRIKE, i], faults[COS_STRIKE, i]
            out[0, station, i] = sn * ux - cs * uy
            out[1, station, i] = cs * ux + sn * uy
            out[2, station, i] = uz
