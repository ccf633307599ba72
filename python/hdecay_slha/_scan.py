"""The decays at arrays of points."""

from __future__ import annotations

import inspect
import operator
import warnings
from collections.abc import Iterator, Sequence
from html import escape
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._errors import HdecayError, HdecayWarning, new_warning
from ._inputs import Physics, Source, Spectrum, load, value_of_word

# NumPy is imported where it is needed, so that the command starts without it.
if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

_SHOWN_DOUBTS = 5
"""How many different messages one warning lists."""
_MEASURED: Any = object()
"""Leaves the mass to the model."""


class Scan(dict[str, "NDArray[Any]"]):
    """Columns of equal length with a row for each point, named as by `hdecay-slha scan`.

    `pandas.DataFrame(result)` makes a table of it.
    """

    shape: tuple[int, ...]
    """The shape to which the inputs were broadcast. The rows are in C order."""
    parameters: dict[str, float]
    """Every input of the model, defaults included, at the first point that was computed."""
    warnings: tuple[HdecayWarning, ...]
    """The same that were issued through the `warnings` module."""

    def grid(self, column: str) -> NDArray[Any]:
        """One column in the shape of the inputs, as `contourf` needs it."""
        return self[column].reshape(self.shape)

    def _summary(self) -> list[str]:
        return [
            f"Scan of shape {self.shape}",
            "columns: " + ", ".join(self),
            "first point: " + ", ".join(f"{name} = {value:g}" for name, value in self.parameters.items()),
            *(f"warning: {warning}" for warning in self.warnings),
        ]

    def __repr__(self) -> str:
        return "\n".join(self._summary())

    def _repr_html_(self) -> str:
        return "".join(f"<p>{escape(line)}</p>" for line in self._summary())


def scan(
    source: Source | None = None,
    /,
    *,
    model: str | None = None,
    spectrum: Spectrum = "auto",
    physics: Physics | None = None,
    solve: str | None = None,
    three_body: bool = False,
    uncertainty: bool = False,
    all_channels: bool = False,
    partial_widths: bool = False,
    columns: str | Sequence[str] = (),
    errors: Literal["raise", "keep"] = "raise",
    jobs: int | None = None,
    **parameters: ArrayLike,
) -> Scan:
    """Compute many points of one model, on all cores and without the GIL.

    Args:
        source, model, spectrum, physics, solve, three_body: As for `decays`.
        uncertainty: Add the relative parametric and theory error of each figure.
        all_channels: Give each decay into sparticles its own column, in place of the sums by family.
        partial_widths: Add the partial widths.
        columns: The results to give, in which `*` stands for any text. Beside the usual ones there are
            "coupling_h_bb", "alpha", "cba", "Delta_b", "mass_st1", "width_H_bb", "BR_h_bb_theory" and the like.
        errors: Whether a point that cannot be computed should "raise" an exception that names it,
            or "keep" its row, with the status "error", its reason and NaN for every figure.
        jobs: The number of threads. The default is one for each core.
        **parameters: Inputs by name. Arrays are broadcast against each other, and each gets a column.
    """
    import numpy as np

    if errors not in ("raise", "keep"):
        raise ValueError(f"errors must be 'raise' or 'keep', not {errors!r}")
    if jobs is not None and operator.index(jobs) < 1:
        raise ValueError(f"jobs must be at least 1, not {jobs}")
    arrays = {name: _real_array(name, values) for name, values in parameters.items()}
    varied = {name: array for name, array in arrays.items() if array.ndim}
    fixed = {name: float(array) for name, array in arrays.items() if not array.ndim}
    shape = np.broadcast_shapes(*(array.shape for array in varied.values()))
    points = np.empty((*shape, len(varied)))
    for place, array in enumerate(varied.values()):
        points[..., place] = array
    points = points.reshape(int(np.prod(shape)), len(varied))

    request = load(source, model, spectrum, fixed, physics, three_body, uncertainty, solve)
    patterns = columns.split(",") if isinstance(columns, str) else list(columns)
    engine = _native.Scan(request, list(varied), bool(all_channels), bool(partial_widths), patterns)
    rows = np.empty((len(points), len(engine.columns)))
    statuses = np.empty(len(points), dtype=np.uint8)
    messages, doubts, failure = engine.run(points, rows, statuses, errors == "raise", jobs)

    def place_of(row: int) -> str:
        values = ", ".join(f"{name} = {float(value)!r}" for name, value in zip(engine.inputs, points[row]))
        return f"point {row}" + (f" ({values})" if values else "")

    if failure is not None and errors == "raise":
        row, error = failure
        raise _at_point(error, place_of(row), tuple(map(int, np.unravel_index(row, shape))))

    result = Scan(zip(engine.inputs, points.T))
    result["status"] = np.array(["ok", "warning", "error"], dtype=object)[statuses]
    result["message"] = np.empty(len(points), dtype=object)
    result["message"][:] = ""
    result["message"][statuses != 0] = messages
    result.update(zip(engine.columns, rows.T))
    result.shape = shape
    computed = np.flatnonzero(statuses != 2)
    result.parameters = dict(engine.parameters(points[computed[0]].tolist())) if len(computed) else {}
    counted = [
        (kind, f"{count} of {len(points)} points, first {place_of(row)}: {text}") for kind, count, row, text in doubts
    ]
    if failure is not None:
        row, error = failure
        failed = len(points) - len(computed)
        counted.append(("Failed", f"{failed} of {len(points)} points failed, first {place_of(row)}: {error}"))
    result.warnings = (*(new_warning(*doubt) for doubt in engine.warnings()), *_one_of_each_kind(counted))
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=_caller_level())
    return result


def sm(mass: ArrayLike = _MEASURED, **arguments: Any) -> Scan:
    """The Standard Model's Higgs boson at each `mass`, or at 125.09 GeV. The other arguments are those of `scan`."""
    if mass is not _MEASURED:
        arguments = {"mass": mass, **arguments}
    return scan(model="sm", **arguments)


def mssm(MA: ArrayLike, tanb: ArrayLike, **arguments: Any) -> Scan:
    """The MSSM with the internal spectrum. The other arguments are those of `scan`.

    What is not given follows the Mh125 benchmark (arXiv:1808.07542), in GeV: mu = M1 = M2 = 1000, M3 = 2500,
    At = Ab = Atau = 2800, MQ3 = MU3 = MD3 = Q = 1500 (together: MSUSY), and 2000 for the other soft masses.
    The result's `parameters` lists every value that was used.
    """
    return scan(model="mssm", MA=MA, tanb=tanb, **arguments)


def _real_array(name: str, values: ArrayLike) -> NDArray[Any]:
    import numpy as np

    array = np.asarray(values)
    if array.dtype.kind in "UO" and all(isinstance(word, str) for word in array.flat):
        array = np.array([value_of_word(name, str(word)) for word in array.flat]).reshape(array.shape)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked elements; fill them with NaN and pass errors='keep'")
    return array


def _at_point(error: HdecayError, place: str, index: tuple[int, ...]) -> HdecayError:
    error.args = (f"{place}: {error}. Pass errors='keep' to carry on past such points",)
    error.index = index
    return error


def _one_of_each_kind(doubts: list[tuple[str, str]]) -> Iterator[HdecayWarning]:
    for kind in dict.fromkeys(kind for kind, _ in doubts):
        lines = [text for own, text in doubts if own == kind]
        if len(lines) > _SHOWN_DOUBTS:
            lines[_SHOWN_DOUBTS:] = [f"and {len(lines) - _SHOWN_DOUBTS} more; see the column 'message'"]
        yield new_warning(kind, "\n".join(lines))


def _caller_level() -> int:
    """The `stacklevel` of the first frame outside this module, seen from the caller of this function."""
    level, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals is globals():
        level, frame = level + 1, frame.f_back
    return level
