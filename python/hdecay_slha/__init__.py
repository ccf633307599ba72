"""Decay widths and branching ratios of Higgs bosons, from and to SLHA files.

`decays` computes one point. `sm`, `mssm` and `scan` compute arrays of points.
Masses and widths are in GeV.
"""

from ._errors import (
    AssumedWarning,
    HdecayError,
    HdecayWarning,
    InconsistentWarning,
    MissingInputError,
    SlhaSyntaxError,
    UnphysicalError,
    UnsupportedError,
    UpstreamWarning,
    ValidityWarning,
)
from ._native import __version__
from ._point import decays
from ._scan import Scan, mssm, scan, sm
from ._tables import Channel, Decays, Table, Uncertainty

__all__ = [
    "AssumedWarning",
    "Channel",
    "Decays",
    "HdecayError",
    "HdecayWarning",
    "InconsistentWarning",
    "MissingInputError",
    "Scan",
    "SlhaSyntaxError",
    "Table",
    "Uncertainty",
    "UnphysicalError",
    "UnsupportedError",
    "UpstreamWarning",
    "ValidityWarning",
    "__version__",
    "decays",
    "mssm",
    "scan",
    "sm",
]

# Tracebacks and pickles name the classes where users find them.
for _public in map(globals().get, __all__):
    if isinstance(_public, type):
        _public.__module__ = __name__
