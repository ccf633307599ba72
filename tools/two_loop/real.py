"""H → ggg and H → g q q̄ through a quark loop, on fixed grids of phase space.

The amplitudes are those of Ellis, Hinchliffe, Soldate and van der Bij, Nucl. Phys. B297 (1988) 221,
in the form of Bonciani, Degrassi and Vicini, arXiv:0709.4227. Each is split into the heavy-quark
amplitude times the one-loop H → gg amplitude, and a rest that vanishes in the soft and collinear
limits. Only the rest enters the mass effects, so that no subtraction is left to do.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import leggauss
from polylog import Complexes, Reals
from scipy.special import spence  # type: ignore[import-untyped]


@dataclass(frozen=True)
class Emission:
    """Amplitudes at every point and helicity, times the root of the phase-space weight.

    The sum of |amplitude|² is a width in units of α_s/π, where that of H → gg is |Born|².
    """

    heavy: Reals
    rest: Complexes


def logarithmic_rule(points: int) -> tuple[Reals, Reals]:
    """Nodes in (10⁻¹², 1) and weights for ∫ dx/x, densest near 1."""
    nodes, weights = leggauss(points)
    u, depth = (1 + nodes) / 2, 12 * np.log(10)
    return np.exp(-depth * u**2), depth * u * weights


def bubble_and_triangle(v: Reals) -> tuple[Complexes, Complexes]:
    """β ln x and ½ ln² x for an invariant v in units of m², where β² = 1 - 4/v and x = (β-1)/(β+1)."""
    beta = np.sqrt(1 - 4 / v + 0j)
    below = 2j * np.arcsin(np.sqrt(np.minimum(v / 4, 1)))
    above = np.log(4 / v) - 2 * np.log(1 + beta.real) + 1j * np.pi
    ln_x = np.where(v < 4, below, above)
    return beta * ln_x, ln_x**2 / 2


def box_integral(r: Reals, v: Reals) -> Complexes:
    """∫ ln(1 - v z(1-z) - i0) / (z(1-z) + r) dz over (0, 1), for r > 0."""
    root = np.sqrt(1 + 4 * r)
    b = 2 * r / (1 + root)
    # The logarithm branches at z = g and 1 - g, and the denominator vanishes at -b and 1 + b.
    g = 2 / v / (1 + np.sqrt(1 - 4 / v + 0j))
    near, far = b + g, 1 + b - g
    dilogarithms = spence((1 + b) / far) - spence(b / far) + spence((1 + b) / near) - spence(b / near)
    phase = np.log((1 - g) / g) - 1j * np.pi
    return np.asarray(2 / root * (dilogarithms + phase * np.log(far / near)))


def helicity_amplitudes(invariants: Reals, total: float) -> Complexes:
    """The four amplitudes of H → ggg, for three rows of invariants that add up to M²/m².

    For a heavy quark they tend to 4/3 times s²/M⁴, t²/M⁴, u²/M⁴ and 1.
    """
    whole = np.full_like(invariants[0], total)
    bubble_h, triangle_h = bubble_and_triangle(whole)
    bubbles, triangles = bubble_and_triangle(invariants)
    boxes = []
    for i in range(3):
        s, t, u = np.roll(invariants, -i, axis=0)
        r = s / (t * u)
        boxes.append(box_integral(r, t) + box_integral(r, u) - box_integral(r, whole))

    def half(i: int, j: int, k: int) -> Complexes:
        s, t, u = invariants[i], invariants[j], invariants[k]
        ratio, share = t * u / s, s / (s + u)
        return np.asarray(
            s * (t - s) / (s + t)
            + 2 * t * u * (u + 2 * s) / (s + u) ** 2 * (bubble_h - bubbles[j])
            + (s / 4 - 1) * (triangle_h - triangles[i])
            - ratio * triangle_h
            + (2 + 2 * ratio - 4 * share**2 + s * (share - 0.5)) * (triangle_h - triangles[j])
            + (ratio / 2 + 1.5 - s / 8) * boxes[i]
            + (s / 4 - 1) * boxes[j]
        )

    mixed = [half(i, j, k) + half(i, k, j) for i, j, k in [(0, 1, 2), (1, 2, 0), (2, 0, 1)]]
    equal = -2 * total + (total / 4 - 1) * (2 * (3 * triangle_h - triangles.sum(axis=0)) + sum(boxes))
    return np.asarray(-4 / total**2 * np.array([*mixed, equal]))


def three_gluons(tau: float, born: complex, points: tuple[int, int] = (192, 64)) -> Emission:
    """H → ggg, whose heavy-quark width is ½ ∫ (1 + x₁⁴ + x₂⁴ + x₃⁴)/(x₁x₂x₃) with xᵢ = sⱼₖ/M²."""
    (r, r_weight), (z, z_weight) = logarithmic_rule(points[0]), logarithmic_rule(points[1])
    # One of six equal sectors, x₁ < x₂ < x₃.
    z = z[:, None] / 2
    energy = r / (2 - z)
    x = np.array([energy * z, energy * (1 - z), 1 - energy]).reshape(3, -1)
    root_weight = np.sqrt(3 * z_weight[:, None] * r_weight / ((1 - z) * (1 - energy))).ravel()
    heavy = np.vstack([x**2, np.ones_like(x[0])])
    rest = np.zeros_like(heavy, dtype=np.complex128)
    # Closer to the edge the rest is smaller than its rounding error.
    inside = x[0] > max(1e-7 * min(tau, 1), 1e-12)
    rest[:, inside] = helicity_amplitudes(4 / tau * x[:, inside], 4 / tau) - born * heavy[:, inside]
    return Emission((root_weight * heavy).ravel(), (root_weight * rest).ravel())


def quark_pair(tau: float, born: complex, points: int = 1500) -> Emission:
    """H → g q q̄ for one massless flavour, whose heavy-quark width is ⅓ ∫ (1-x)³/x with x = s/M²."""
    x, weight = logarithmic_rule(points)
    total = 4 / tau
    bubble_h, triangle_h = bubble_and_triangle(np.array([total]))
    bubble, triangle = bubble_and_triangle(total * x)
    amplitude = tau * (2 + 2 * x / (1 - x) * (bubble_h - bubble) + (tau / (1 - x) - 1) * (triangle_h - triangle))
    root_weight = np.sqrt(weight * (1 - x) / 3)
    return Emission(root_weight * (1 - x), root_weight * (amplitude - born * (1 - x)))
