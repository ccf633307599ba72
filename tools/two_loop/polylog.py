"""Harmonic polylogarithms on and inside the unit circle, by nested spectral integration."""

from math import factorial

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]

ORDER = 24
NODES = -np.cos(np.pi * np.arange(ORDER + 1) / ORDER)
# Takes the values of a function at the nodes to those of its integral from -1.
PRIMITIVE = (
    chebyshev.chebvander(NODES, ORDER + 1)
    @ chebyshev.chebint(np.eye(ORDER + 1), lbnd=-1)
    @ np.linalg.inv(chebyshev.chebvander(NODES, ORDER))
)
# Panels in ln(t/x) along the ray from 0 to x. They shrink towards x, which may lie close to ±1.
EDGES = np.concatenate([np.arange(-64.0, -4.0, 4.0), -4.0 * 0.5 ** np.arange(24), [0.0]])
HALF_WIDTHS = 0.5 * np.diff(EDGES)[:, None]
RAY = EDGES[:-1, None] + HALF_WIDTHS * (1 + NODES)


def along_ray(word: tuple[int, ...], ln_t: Complexes) -> Complexes:
    """H(word; t) at every node of the ray."""
    if not any(word):
        return np.asarray(ln_t ** len(word) / factorial(len(word)))
    t = np.exp(ln_t)
    kernel = t / (1 - word[0] * t) if word[0] else 1.0
    within = HALF_WIDTHS * ((kernel * along_ray(word[1:], ln_t)) @ PRIMITIVE.T)
    before = np.concatenate([[0.0], np.cumsum(within[:-1, -1])])
    return np.asarray(before[:, None] + within)


def harmonic(word: tuple[int, ...], ln_x: complex) -> complex:
    """H(word; x) of hep-ph/9905237, for |x| ≤ 1 and x ≠ ±1."""
    return complex(along_ray(word, np.asarray(ln_x + RAY, dtype=np.complex128))[-1, -1])
