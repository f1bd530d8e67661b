"""Keys and messages in the words of somebody who sees only the form."""

import re
from typing import Any

from calcreport.errors import Problem
from calcreport.methods.registry import vocabulary
from calcreport.service.messages import problem_json
from calcreport.spec.document import KeyPath, undotted
from calcreport.spec.shapes import Shape

Json = dict[str, Any]

_QUOTED_OR_NAME = re.compile(r'("[^"]*"|\b[a-z][a-z_]+(?:\[\d+\])?(?:\.[a-z_]+(?:\[\d+\])?)*)')
_FOR_THE_COMMAND_LINE = (
    (re.compile(r" Add it; `calcreport new`.*"), ""),
    (re.compile(r"(?<=[.?] )`calcreport methods[^`]*`"), "The Species field"),
    (re.compile(r"`calcreport methods[^`]*`"), "the Species field"),
)
_VERBS = ("is ", "has ", "must ", "cannot ", "leaves ", "gives ", "holds ")
_SPEAKS_FOR_ITSELF = ("layout.", "service.", "readings.", "fastener.washer_", "fastener.hole_")


def key_in_words(key: str) -> str:
    """`main.end_distance` is "main member's end distance", and `load[2].lateral` is "load 2, lateral load"."""
    path, words = undotted(key), list[str]()
    for at, part in enumerate(path, 1):
        if isinstance(part, int):
            words[-1] = f"{words[-1].removesuffix('s')} {part + 1}"
        else:
            label = shape.label if (shape := _shape_at(path[:at])) else ""
            words.append(label[:1].lower() + label[1:] or part.replace("_", " "))
    if key.startswith(_SPEAKS_FOR_ITSELF):
        return words[-1]
    return ("'s " if path[:1] in (("main",), ("side",)) and len(path) == 2 else ", " if "[" in key else " ").join(words)


def pieces(message: str) -> list[Json]:
    """The message as runs of `text`, of which those that name a field have its `key`."""
    for advice, instead in _FOR_THE_COMMAND_LINE:
        message = advice.sub(instead, message)
    found: list[Json] = [{"text": ""}]
    for text in _QUOTED_OR_NAME.split(message):
        if "." in text and _QUOTED_OR_NAME.fullmatch(text) and text[0] != '"' and _shape_at(undotted(text)):
            found[-1]["text"] += "the "
            found += [{"text": key_in_words(text), "key": text}, {"text": ""}]
        else:
            found[-1]["text"] += text.replace("_", " ") if re.fullmatch(r"[a-z]{2,}(_[a-z]{2,})+", text) else text
    return [piece for piece in found if piece["text"]]


def plainly(message: str) -> str:
    return "".join(piece["text"] for piece in pieces(message))


def for_the_page(problem: Problem) -> Json:
    """`continues` says that the message goes on from its field's name, as one sentence."""
    words = {"where": key_in_words(problem.key) if problem.key else "", "pieces": pieces(problem.message)}
    hint = plainly(problem.message.removeprefix("is missing. "))
    return problem_json(problem) | words | {"continues": problem.message.startswith(_VERBS), "hint": hint}


def _shape_at(path: KeyPath) -> Shape | None:
    shape: Shape | None = vocabulary().spec if path[:1] == ("project",) else vocabulary().calc
    for part in path:
        if shape and isinstance(part, str) and shape.items:
            shape = shape.items  # `load.lateral` stands for every load's
        shape = shape and shape.at((part,))
    return shape
