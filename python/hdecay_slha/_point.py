"""The decays at one point."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Iterable

from . import _native
from ._errors import new_warning
from ._inputs import Physics, Point, Source, Spectrum, load
from ._tables import Channel, Decays, Table, Uncertainty


def decays(
    source: Source | None = None,
    /,
    *,
    model: str | None = None,
    spectrum: Spectrum = "auto",
    physics: Physics | None = None,
    solve: str | None = None,
    three_body: bool = False,
    uncertainty: bool = False,
    higgsbounds: bool = False,
    keep: Iterable[int] = (),
    **parameters: float | str,
) -> Decays:
    """Compute the decay tables of one point.

    Args:
        source: An SLHA or LHE file, plain or gzip, or HDECAY's card: its path, its content, or the open file.
        model: In place of a file, the name of a model: "sm", "mssm", "hmssm", "2hdm", ...
        spectrum: Where the masses and mixing of the MSSM come from: the "file", the "internal"
            spectrum, its plain form "cqw", or "auto" for the file's if it has them.
        physics: The set of corrections: today's "best", HDECAY's of "2018", or the paper's of "1997".
            The default is "best", but a card chooses for itself.
        solve: An input of the MSSM, such as "MSUSY", that takes the value which gives h the mass `MH`.
        three_body: Count WWZ, ttZ and tbW above the top threshold.
        uncertainty: Give every width and ratio a parametric and a theory error.
        higgsbounds: Add the coupling blocks of HiggsBounds to the SLHA output.
        keep: The PDG codes whose DECAY tables stay as they are in the SLHA output, such as `[25, 35]`.
        **parameters: Inputs to override, as with `--set`: `MA=800`, `type="II"`, or `**{"EXTPAR.23": 500}`.

    Raises:
        HdecayError: The input cannot be used.
        OSError: The file cannot be read.
    """
    request = load(source, model, spectrum, parameters, physics, three_body, uncertainty, solve)
    point = Point(request, higgsbounds, keep=tuple(map(operator.index, keep)))
    computed = point.computed
    result = Decays(
        tuple(_table(table, point) for table in computed.tables()),
        tuple(new_warning(*doubt) for doubt in computed.warnings()),
        dict(computed.parameters()),
        point,
    )
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=2)
    return result


def _uncertainty(errors: tuple[float, float] | None) -> Uncertainty | None:
    return Uncertainty(*errors) if errors else None


def _table(table: _native._TableData, point: Point) -> Table:
    name, pdg, mass, total, errors, rows = table
    channels = (
        Channel(name, tuple(daughters), width, ratio, off_shell, _uncertainty(of_width), _uncertainty(of_ratio))
        for name, daughters, width, ratio, off_shell, of_width, of_ratio in rows
    )
    largest_first = tuple(sorted(channels, key=lambda channel: -channel.ratio))
    return Table(name, pdg, mass, total, _uncertainty(errors), largest_first, point)
