"""The two-loop QCD amplitudes of H → γγ and H → gg.

Sources: Aglietti, Bonciani, Degrassi and Vicini, hep-ph/0611266, whose names the functions bear,
and for the CP-odd boson Harlander and Kant, hep-ph/0509189. Results are the terms in α_s/π, with
one-loop amplitudes that tend to 4/3 (CP-even), 2 (CP-odd) and 1/3 (squark) for a heavy particle.
"""

import cmath
import math
from typing import NamedTuple

from polylog import harmonic

ZETA2 = math.pi**2 / 6
ZETA3 = 1.2020569031595943
C_F = 4 / 3
C_A = 3


class Running(NamedTuple):
    """A γγ amplitude for a mass run to M/2 from its pole value: `on_shell` + `per_logarithm` ln τ."""

    on_shell: complex
    per_logarithm: complex


class Loop:
    """A particle with τ = 4m²/M² ≠ 1 in the loop; x is defined by τ = -4x/(1-x)²."""

    def __init__(self, tau: float) -> None:
        self.tau = tau
        if tau > 1:
            self.ln = 2j * math.asin(tau**-0.5)
        else:
            self.ln = complex(math.log(tau / (1 + math.sqrt(1 - tau)) ** 2), math.pi)
        self.x = cmath.exp(self.ln)
        self.f = -(self.ln**2) / 4
        # τ df/dτ
        self.f_slope = -self.ln / 2 * (1 - self.x) / (1 + self.x)

    def h(self, *word: int) -> complex:
        return harmonic(word, self.ln)

    def born_even(self) -> complex:
        return 2 * self.tau * (1 + (1 - self.tau) * self.f)

    def h1(self) -> complex:
        h = self.h
        return (
            0.9 * ZETA2**2
            + 2 * ZETA3 * h(0)
            + ZETA2 * h(0, 0)
            + h(0, 0, 0, 0) / 4
            + 3.5 * h(0, 1, 0, 0)
            - 2 * h(0, -1, 0, 0)
            + 4 * h(0, 0, -1, 0)
            - h(0, 0, 1, 0)
        )

    def h2(self) -> complex:
        h = self.h
        return (
            0.8 * ZETA2**2
            + ZETA3 * (2 + 1.5 * h(0) + 3 * h(1))
            + ZETA2 * h(1, 0)
            + (1 + 2 * ZETA2) / 4 * h(0, 0)
            - 2 * h(1, 0, 0)
            + h(0, 0, -1, 0)
            + h(0, 0, 0, 0) / 4
            + 2 * h(1, 0, -1, 0)
            - h(1, 0, 0, 0)
        )

    def h3(self) -> complex:
        """The combination of weight three that all three abelian amplitudes share."""
        return ZETA2 * self.h(0) + 4 * self.h(0, -1, 0) - self.h(0, 1, 0)

    def even_slope(self) -> complex:
        """τ d/dτ of the one-loop CP-even amplitude."""
        tau = self.tau
        return 2 * tau * (1 + (1 - 2 * tau) * self.f + (1 - tau) * self.f_slope)

    def even_on_shell(self) -> complex:
        """H → γγ through a quark, in terms of its pole mass."""
        x, h, d = self.x, self.h, self.x - 1
        f_a = (
            36 * x / d**2
            - 4 * x * (1 - 14 * x + x**2) / d**4 * ZETA3
            - 4 * x * (1 + x) / d**3 * h(0)
            - 8 * x * (1 + 9 * x + x**2) / d**4 * h(0, 0)
            + 2 * x * (3 + 25 * x - 7 * x**2 + 3 * x**3) / d**5 * h(0, 0, 0)
            + 4 * x * (1 + x) ** 2 / d**4 * self.h3()
            + 4 * x * (5 - 6 * x + 5 * x**2) / d**4 * h(1, 0, 0)
            - 8 * x * (1 + x) * (1 + x**2) / d**5 * self.h1()
        )
        # m²(m) = m²(1 - 8/3 α_s/π) relates the MS-bar mass of f_a to the pole mass.
        return -C_F * f_a - 8 / 3 * self.even_slope()

    def even_to_photons(self) -> Running:
        """H → γγ through a quark whose mass is run to M/2: m²(M/2) = m²(1 + 2 ln τ α_s/π)."""
        return Running(self.even_on_shell(), -2 * self.even_slope())

    def odd_to_photons(self) -> Running:
        """The same for a CP-odd boson."""
        x, h, d = self.x, self.h, self.x - 1
        on_shell = (
            32 / 3 * x * (1 + x**2) / (d**3 * (1 + x)) * self.h1()
            + 16 / 3 * x / d**2 * (ZETA3 - self.h3() - 5 * h(1, 0, 0))
            - 8 * x * (1 + x) / d**3 * h(0, 0, 0)
        )
        slope = 2 * self.tau * (self.f + self.f_slope)
        return Running(on_shell, -2 * slope)

    def squark_to_photons(self) -> Running:
        """H → γγ through a squark, by gluon exchange, at a fixed ratio of its coupling to m²."""
        x, h, d, tau = self.x, self.h, self.x - 1, self.tau
        f_a = (
            -14 * x / d**2
            - 24 * x**2 / d**4 * ZETA3
            + x * (3 - 8 * x + 3 * x**2) / (d**3 * (1 + x)) * h(0)
            + 34 * x**2 / d**4 * h(0, 0)
            - 8 * x**2 / d**4 * (self.h3() + h(1, 0, 0))
            - 2 * x**2 * (5 - 11 * x) / d**5 * h(0, 0, 0)
            + 16 * x**2 * (1 + x**2) / (d**5 * (1 + x)) * self.h1()
        )
        slope = tau * (tau * (2 * self.f + self.f_slope) - 1)
        # m²(m) = m²(1 - 7/3 α_s/π) leads to the pole mass, and m²(1 + ln τ α_s/π) on to M/2.
        return Running(-C_F * f_a - 7 / 3 * slope, -slope)

    def even_to_gluons(self) -> complex:
        """The infrared-finite part of H → gg with a pole mass, less its heavy-quark form."""
        x, h, d = self.x, self.h, self.x - 1
        bracket = (
            3
            + ZETA3
            + x * (1 + 8 * x + 3 * x**2) / d**3 * h(0, 0, 0)
            - 2 * (1 + x) ** 2 / d**2 * self.h2()
            - h(1, 0, 0)
        )
        return self.even_on_shell() - C_A * 4 * x / d**2 * bracket - 11 / 4 * self.born_even()
