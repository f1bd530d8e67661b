"""Progress reporting for long loops. A front end sets `listener` to display it."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any, TypeVar

Item = TypeVar("Item")

listener: ContextVar[Callable[[Iterable[Any], int, str], Iterable[Any]] | None] = ContextVar("listener", default=None)


def tracked(items: Iterable[Item], total: int, label: str) -> Iterable[Item]:
    """Return `items`, wrapped so that the listener, if there is one, sees each iteration."""
    wrap = listener.get()
    return wrap(items, total, label) if wrap else items
