"""Suppressing pyHanko's logs and warnings."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

# It logs a traceback for each certificate that is not trusted, which Python prints if no handler takes it.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


@contextmanager
def quietly() -> Iterator[None]:
    """Suppress the deprecation warnings that `cryptography` issues to pyHanko."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="pyhanko")
        yield
