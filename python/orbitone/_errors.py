"""Exceptions and warnings."""

import inspect
import warnings
from collections.abc import Iterable


class Error(ValueError):
    """Orbitone refuses a question. The message says why; the attributes say where, or are None."""

    def __init__(
        self, message: str, parameter: str | None = None, line: int | None = None, column: int | None = None
    ) -> None:
        super().__init__(message)
        self.parameter = parameter
        self.line = line
        self.column = column


class TextError(Error):
    """A text or a file could not be read."""


class LimitError(Error):
    """The question is past one of Orbitone's limits."""


class UnsupportedError(Error):
    """There is no method for the question."""


class Remark(UserWarning):
    """Something was rounded or left out, or could have been read in another way."""


def warn(remarks: Iterable[str]) -> None:
    """Warns at the line that called into this package."""
    for remark in remarks:
        frame, level = inspect.currentframe(), 1
        while frame and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(remark, Remark, stacklevel=level)
