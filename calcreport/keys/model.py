"""The declarations of every method as one pydantic model, so that a description can be run by several."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field, create_model

from calcreport.keys.declaring import Inputs, Key, as_typed
from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.fields import SpecTable


def dotted_keys(keys: Mapping[str, Key[Any]], prefix: str = "") -> Iterator[tuple[str, Key[Any]]]:
    """Yield every key that takes a value, by its dotted name. A list's tables are not numbered: `load.lateral`."""
    for name, key in keys.items():
        if key.table:
            yield from dotted_keys(key.taken, f"{prefix}{name}.")
        else:
            yield prefix + name, key


def default_of(key: Key[Any]) -> str:
    """Return a key's default in words, or an empty string if it has none."""
    return key.traits.if_omitted or ("" if key.default is None else as_typed(key.default))


def description_of(key: Key[Any]) -> str:
    """Return a description that makes sense without the label. A meaning in lower case continues the label."""
    meaning = f"{key.label}, {key.meaning}" if key.meaning[0].islower() else key.meaning
    return f"{meaning}; by default {default}" if (default := default_of(key)) else meaning


def calc_model(calcs: Iterable[type[Inputs]]) -> type[Calc]:
    """Build the model that validates a calc. Where tables share a key, the first to declare it describes it."""
    tables: dict[str, dict[str, Key[Any]]] = {}
    models: dict[str, Any] = {}

    def collect(table: type[Inputs]) -> None:
        for name, key in table.declared().items():
            first = tables.setdefault(table.SCHEMA_NAME, {}).setdefault(name, key)
            if key.table:
                collect(key.table)
            elif first.annotation != key.annotation:
                raise TypeError(f"{table.SCHEMA_NAME}.{name} is declared twice, to take different values")

    def field(key: Key[Any]) -> tuple[Any, Any]:
        takes: Any = key.annotation
        if key.table:
            takes = model(key.table.SCHEMA_NAME)
            takes = tuple[takes, ...] if key.is_list else takes
            takes = Annotated[takes, *key.annotation] if key.annotation else takes
        labels: Any = {"x-labels": dict(key.traits.labels)} if key.traits.labels else None
        described = Field(
            None,
            title=key.label,
            description=description_of(key),
            examples=list(key.traits.examples) or None,
            json_schema_extra=labels,
        )
        return Annotated[takes if key.is_list else takes | None, key.traits], described

    def model(name: str) -> Any:
        if name not in models:
            fields: dict[str, Any] = {each: field(key) for each, key in tables[name].items()}
            models[name] = create_model(name, __base__=Calc if name == "Calc" else SpecTable, **fields)
        return models[name]

    for calc in dict.fromkeys(calcs):
        collect(calc)
    made: type[Calc] = model("Calc")
    return made
