"""The first principal component of a network."""

import numpy as np

from monitor.arrays import Floats

# All components take a time that grows as the cube of the channels. From so many, that is longer than it
# takes to load the library for one.
_MANY_CHANNELS = 1000


def leading_component(values: Floats) -> Floats:
    """The unit vector, of either sign, along which the rows of [time, channel] have the most power."""
    count = values.shape[1]
    if count < _MANY_CHANNELS:
        return np.linalg.eigh(values.T @ values).eigenvectors[:, -1]

    from scipy.sparse.linalg import LinearOperator, eigsh

    start = np.random.default_rng(0).normal(size=count)  # Any serves, but a replay must have the same.
    if not values.any():
        return np.full(count, count**-0.5)
    products = LinearOperator((count, count), lambda vector: values.T @ (values @ vector), dtype=float)
    component: Floats = eigsh(products, k=1, which="LA", v0=start)[1][:, 0]
    return component
