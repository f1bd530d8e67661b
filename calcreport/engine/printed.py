"""Chooses the items of a finished worksheet that go on the sheet, and numbers its steps."""

from collections.abc import Collection, Iterable, Sequence
from itertools import count

from calcreport.engine.calculation import Heading, Item, Step, Value


def select_printed(
    items: Sequence[Item], optional: Collection[str], used: Iterable[Value]
) -> tuple[tuple[Item, ...], tuple[Step, ...]]:
    """Return the items to print, and the optional steps that nothing printed uses. The latter are numbered last."""
    needed, printed, unprinted = {value.origin for value in used}, list[Item](), list[Step]()
    for item in reversed(items):
        if isinstance(item, Step) and item.value.origin in optional and item.value.origin not in needed:
            unprinted.append(item)
        elif not isinstance(item, Heading) or (printed and not isinstance(printed[-1], Heading)):
            printed.append(item)
            if isinstance(item, Step) and item.working:
                needed.update(argument.origin for argument in item.working.arguments.values())
    if not unprinted:
        return tuple(reversed(printed)), ()
    numbers = count(1)
    return (
        tuple(item._replace(number=next(numbers)) if isinstance(item, Step) else item for item in reversed(printed)),
        tuple(step._replace(number=next(numbers)) for step in reversed(unprinted)),
    )
