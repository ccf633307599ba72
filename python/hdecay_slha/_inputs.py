"""The arguments that every function shares, as plain data."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Protocol, SupportsFloat, TypeVar, Union

from . import _native
from ._errors import HdecayError

_Content_co = TypeVar("_Content_co", covariant=True)


class Readable(Protocol[_Content_co]):
    """An open file."""

    def read(self, size: int, /) -> _Content_co:
        """At most `size` bytes or characters."""


Source = Union[str, bytes, "os.PathLike[str]", Readable[bytes], Readable[str]]
"""A path, an open file, or the content of a file: bytes, or a string of more than one line."""
Spectrum = Literal["auto", "file", "internal", "cqw"]
Physics = Literal["best", "2018", "1997"]


@dataclass(frozen=True)
class Request:
    """What to compute. The extension module reads these attributes."""

    start: bytes | str
    """The content of a file, or the name of a model."""
    spectrum: str
    overrides: list[tuple[str, float]]
    physics: str | None
    three_body: bool
    uncertainty: bool
    solve: str | None = None


def load(
    source: Source | None,
    model: str | None,
    spectrum: Spectrum,
    overrides: Mapping[str, SupportsFloat | str],
    physics: Physics | None,
    three_body: bool,
    uncertainty: bool,
    solve: str | None,
) -> Request:
    """Check the arguments, and read the file if there is one."""
    values = [(name, _number(name, value)) for name, value in overrides.items()]
    word = None if physics is None else str(physics)
    return Request(_start(source, model), spectrum, values, word, bool(three_body), bool(uncertainty), solve)


def value_of_word(name: str, word: str) -> float:
    """What a word such as the "II" of `type` stands for. A number must not come as a string."""
    try:
        float(word)
    except ValueError:
        return _native.parse_value(name, word)
    raise TypeError(f"{name} must be a real number, not the string {word!r}")


def _number(name: str, value: SupportsFloat | str) -> float:
    if isinstance(value, str):
        return value_of_word(name, value)
    if getattr(value, "ndim", 0) or not isinstance(value, SupportsFloat):
        raise TypeError(f"{name} must be one real number, not {type(value).__name__}; scan() takes arrays")
    return float(value)


def _start(source: Source | None, model: str | None) -> bytes | str:
    if source is None and model is not None:
        return str(model)
    if source is None or model is not None:
        raise TypeError("give either an SLHA file or a card, or a model such as model='sm'")
    if isinstance(source, bytes):
        return source
    if isinstance(source, str) and ("\n" in source or "\r" in source):
        return source.encode(errors="surrogateescape")
    if isinstance(source, (str, os.PathLike)):
        with open(source, "rb") as file:
            return _native.read_spectrum(file)
    if not hasattr(source, "read"):
        raise TypeError(f"give a path, an open file or the content of one, not {type(source).__name__}")
    return _native.read_spectrum(_Bytes(source))


@dataclass
class _Bytes:
    """A file in binary or in text mode, as bytes."""

    file: Readable[bytes] | Readable[str]
    waiting: bytes = b""

    def read(self, size: int, /) -> bytes:
        """At most `size` bytes, although as many characters can be more."""
        piece = self.waiting or self.file.read(size)
        encoded = piece.encode(errors="surrogateescape") if isinstance(piece, str) else piece
        self.waiting = encoded[size:]
        return encoded[:size]


@dataclass
class Point:
    """One calculation. A pickle holds only the request, from which it is made again if it is needed."""

    request: Request
    higgsbounds: bool
    version: str = _native.__version__
    keep: tuple[int, ...] = ()

    @cached_property
    def computed(self) -> _native.Decays:
        """The result in the extension module."""
        if self.version != _native.__version__:
            raise HdecayError(f"this result is from version {self.version}; compute it again")
        return _native.Decays(self.request, bool(self.higgsbounds), list(self.keep))

    def __reduce__(self) -> tuple[type[Point], tuple[Request, bool, str, tuple[int, ...]]]:
        return Point, (self.request, self.higgsbounds, self.version, self.keep)
