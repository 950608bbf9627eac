"""The exceptions of potools."""

from __future__ import annotations


class Error(Exception):
    """Bad input or usage. The message starts with file, line and column where there is such a place."""

    @property
    def value(self) -> str:
        """The message, under the name that z3py has for it."""
        return str(self)


class Unsupported(Error, NotImplementedError):
    """A term that has a meaning but is outside what potools decides, or a part of z3py that it lacks."""


class LimitReached(Error):
    """A limit on time or size, in a call that has no answer "unknown" to give."""
