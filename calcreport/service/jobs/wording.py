"""Keys and messages in the form's words. A key is recognized only if its check, condition or problem lists it."""

import re
from collections.abc import Iterable
from typing import Any

from calcreport.errors import Message, Problem, sentences
from calcreport.methods.registry import vocabulary
from calcreport.service.messages import problem_json
from calcreport.spec.document import KeyPath, undotted
from calcreport.spec.shapes import Shape

Json = dict[str, Any]

_LABEL_STANDS_ALONE = ("layout.", "service.", "readings.", "fastener.washer_", "fastener.hole_")


def key_in_words(key: str) -> str:
    """Return a key's label: `main.end_distance` is "main member's end distance"."""
    path, words = undotted(key), list[str]()
    for at, part in enumerate(path, 1):
        if isinstance(part, int):
            words[-1] = f"{words[-1].removesuffix('s')} {part + 1}"
        else:
            label = shape.label if (shape := _shape_at(path[:at])) else ""
            words.append(label[:1].lower() + label[1:] or part.replace("_", " "))
    if key.startswith(_LABEL_STANDS_ALONE):
        return words[-1]
    return ("'s " if path[:1] in (("main",), ("side",)) and len(path) == 2 else ", " if "[" in key else " ").join(words)


def fields_for(keys: Iterable[str]) -> list[Json]:
    """Return the `key` and the label, as `text`, of each of these keys that has a field on the form."""
    return [{"text": key_in_words(key), "key": key} for key in keys if _shape_at(undotted(key))]


def pieces(text: str, keys: Iterable[str]) -> list[Json]:
    """Split a message into runs of `text`. Each of `keys` that it names becomes a run with the field's label and `key`.

    A key that is named without its table, such as specific_gravity, only loses its underscores.
    """
    fields = {field["key"]: field for field in fields_for(keys)}
    links = {key: field for key, field in fields.items() if "." in key}
    names = {name for key in fields if "_" in (name := key.rpartition(".")[2])}
    if not (links or names):
        return [{"text": text}] if text else []
    # A key must stand whole, and one that opens a quotation is the user's own text.
    literals = "|".join(map(re.escape, (*links, *names)))
    found: list[Json] = [{"text": ""}]
    for run in re.split(rf'(?<![\w."])({literals})(?![\w\[]|\.\w)', text):
        if run in links:
            found[-1]["text"] += "the "
            found += [links[run], {"text": ""}]
        else:
            found[-1]["text"] += run.replace("_", " ") if run in names else run
    return [piece for piece in found if piece["text"]]


def plain_text(*messages: Message) -> str:
    """Join messages, with labels in place of the keys that they name."""
    return sentences(*("".join(piece["text"] for piece in pieces(*message)) for message in messages))


def page_problem(problem: Problem) -> Json:
    """Return a problem as the page shows it, without advice for the command line.

    `continues` says that the message completes a sentence that starts with its field's name.
    """
    return problem_json(problem) | {
        "where": key_in_words(problem.key) if problem.key else "",
        "pieces": pieces(sentences(problem.finding, problem.advice), problem.keys),
        "continues": bool(problem.key) and problem.finding[:1].islower(),
        "hint": plain_text(Message(problem.advice, problem.keys)),
    }


def _shape_at(path: KeyPath) -> Shape | None:
    shape: Shape | None = vocabulary().spec if path[:1] == ("project",) else vocabulary().calc
    for part in path:
        if shape and isinstance(part, str) and shape.items:
            shape = shape.items  # `load.lateral` stands for every load's
        shape = shape and shape.find((part,))
    return shape
