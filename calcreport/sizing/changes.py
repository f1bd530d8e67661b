"""Changes to a calc's keys."""

from calcreport.spec.document import Table

Changes = dict[str, str | int | None]  # by dotted key; None removes the key


def with_changes(table: Table, changes: Changes) -> Table:
    """Return a copy of a calc's table with the changes applied."""
    table = dict(table)
    for key, value in changes.items():
        name, _, inner = key.rpartition(".")
        entries = table
        if name:
            entries = table[name] = dict(table.get(name) or {})
        if value is None:
            entries.pop(inner, None)
        else:
            entries[inner] = value
    return table
