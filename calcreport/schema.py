"""The spec's JSON Schema, with the keys of each method."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from calcreport.methods.registry import all_methods, vocabulary


class _Schema(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False  # a title is a declared label; pydantic would make one up from the name

    def default_schema(self, schema: Any) -> dict[str, Any]:
        # Defaults are told in the descriptions; most depend on the method.
        return self.generate_inner(schema["schema"])


def spec_schema() -> dict[str, Any]:
    schema = vocabulary().spec_model.model_json_schema(schema_generator=_Schema)
    calc = schema["$defs"]["Calc"]["properties"]
    calc["type"]["enum"] = sorted({method.type for method in all_methods()})
    calc["method"]["enum"] = sorted({method.name for method in all_methods()})
    _add_sharing(schema)
    methods = [
        {"type": m.type, "method": m.name, "title": m.title, "keys": list(m.keys), "species": list(m.species)}
        for m in all_methods()
    ]
    return {"$schema": _Schema.schema_dialect, **schema, "title": "calcreport spec", "x-methods": methods}


def _add_sharing(schema: dict[str, Any]) -> None:
    """Add `like`, `defaults` and `schedule`, which are expanded before validation. A calc then needs only an id."""
    calc, text = schema["$defs"]["Calc"], {"type": "string"}
    shared = {name: key for name, key in calc["properties"].items() if name != "id"}
    calc["properties"]["like"] = text | {"description": vocabulary().calc.keys["like"].description}
    calc["required"] = ["id"]
    schema["properties"] |= {
        "$schema": text | {"description": "For editors; it is not read"},
        "defaults": {
            "description": vocabulary().spec.keys["defaults"].description,
            "type": "object",
            "properties": shared | {"load": {"anyOf": [shared["load"], shared["load"]["items"]]}},
            "additionalProperties": False,
        },
        "schedule": {
            "description": vocabulary().spec.keys["schedule"].description,
            "anyOf": [text, {"type": "array", "items": text}],
        },
    }
    del schema["required"]
    schema["anyOf"] = [{"required": ["calc"]}, {"required": ["schedule"]}]
