"""Chooses the items of a finished worksheet that go on the sheet, and numbers its steps."""

from collections.abc import Collection, Iterable, Sequence
from itertools import count
from typing import NamedTuple

from calcreport.engine.calculation import Heading, Item, Step, Value


class Selection(NamedTuple):
    """The steps are numbered in this order."""

    printed: tuple[Item, ...]
    folded: tuple[Step, ...]
    unprinted: tuple[Step, ...]


def select_printed(
    items: Sequence[Item], optional: Collection[str], foldable: Collection[str], used: Iterable[Value]
) -> Selection:
    """Leave off the `optional` steps that nothing printed uses, and the `foldable` ones that need no confirming."""
    needed = {value.origin for value in used}
    printed, folded, unprinted = list[Item](), list[Step](), list[Step]()
    for item in reversed(items):
        if not isinstance(item, Step):
            if not isinstance(item, Heading) or (printed and not isinstance(printed[-1], Heading)):
                printed.append(item)
        elif item.value.origin in optional and item.value.origin not in needed:
            unprinted.append(item)
        elif item.value.origin in foldable and not item.source.basis.needs_confirming:
            folded.append(item)
        else:
            printed.append(item)
            if item.working:
                needed.update([argument.origin for argument in item.working.arguments.values()])
    numbers = count(1)
    return Selection(
        tuple(item.with_number(next(numbers)) if isinstance(item, Step) else item for item in reversed(printed)),
        tuple(step.with_number(next(numbers)) for step in reversed(folded)),
        tuple(step.with_number(next(numbers)) for step in reversed(unprinted)),
    )
