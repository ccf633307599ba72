"""Exceptions and warnings."""

from __future__ import annotations


class HdecayError(ValueError):
    """An input that cannot be used: what is wrong, where, and what to do."""

    line: int | None = None
    """The line of the SLHA text, counted from 1, where one line is at fault."""
    index: tuple[int, ...] | None = None
    """The place in the broadcast arrays, where one point of many is at fault."""


class SlhaSyntaxError(HdecayError):
    """The text is not SLHA, or it is ambiguous."""


class MissingInputError(HdecayError):
    """A block, entry or parameter that the calculation needs is absent."""


class UnphysicalError(HdecayError):
    """A value lies outside its physical range, or gives a tachyonic state."""


class UnsupportedError(HdecayError):
    """The model or setting is outside the scope of this program."""


class HdecayWarning(UserWarning):
    """A doubt about a result that was nevertheless computed."""


class AssumedWarning(HdecayWarning):
    """An input was absent, and a default or a derived value stands in for it."""


class InconsistentWarning(HdecayWarning):
    """The inputs disagree with each other."""


class ValidityWarning(HdecayWarning):
    """The point lies outside the range in which a formula holds."""


class UpstreamWarning(HdecayWarning):
    """The program that wrote the input warned about it."""


_ERRORS = {
    "Syntax": SlhaSyntaxError,
    "Missing": MissingInputError,
    "Unphysical": UnphysicalError,
    "Unsupported": UnsupportedError,
}
_WARNINGS = {
    "Assumed": AssumedWarning,
    "Inconsistent": InconsistentWarning,
    "Validity": ValidityWarning,
    "Upstream": UpstreamWarning,
}


def new_error(kind: str, message: str, line: int | None) -> HdecayError:
    """The exception for an error of the Rust library. The extension module calls this."""
    error = _ERRORS.get(kind, HdecayError)(message)
    error.line = line
    return error


def new_warning(kind: str, message: str) -> HdecayWarning:
    """The same for a warning."""
    return _WARNINGS.get(kind, HdecayWarning)(message)
