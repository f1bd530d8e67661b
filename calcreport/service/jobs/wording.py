"""Messages in the form's words: each key that one names becomes its field's label, and a link to that field."""

import re
from collections.abc import Iterable
from typing import Any

from calcreport.errors import Message, Problem, sentences
from calcreport.service.jobs.form_fields import FormFields
from calcreport.service.messages import problem_json
from calcreport.spec.tables.calc import IDENTITY

Json = dict[str, Any]

# Anything that could be a key, with the start of a value that it is set to. One that opens a quotation is the user's.
_KEY = re.compile(r'(?<![\w."])([A-Za-z]\w*(?:\[\d+\])?(?:\.[A-Za-z]\w*(?:\[\d+\])?)*)(?![\w\[])( = (?:true|false)?)?')
_SET_TO = {" = ": " as ", " = true": " as yes", " = false": " as no"}


def pieces(text: str, keys: Iterable[str], fields: FormFields | None = None) -> list[Json]:
    """Split a message into runs of `text`. Each key that it names becomes a run with the field's label and `key`.

    A key is one of `keys`, or else one of the calc's method. One that is a plain word, such as spacing, is left as it
    is unless it is given a value. One that is named without its table only loses its underscores.
    """
    fields = fields or FormFields()
    listed = [key for key in keys if fields.exists(key)]
    known = {*listed, *fields.declared, *(IDENTITY if fields.declared else ())}
    names = {key.rpartition(".")[2] for key in known}
    found: list[Json] = [{"text": ""}]
    end = 0
    for match in _KEY.finditer(text):
        key, value = match[1], match[2] or ""
        is_known = key in known or re.sub(r"\[\d+\]", "", key) in known
        if is_known and (value or not key.isalpha()):
            label = fields.label(key)
            found[-1]["text"] += text[end : match.start()] + _article(text[: match.start()], label)
            found += [{"text": label, "key": key}, {"text": _SET_TO.get(value, "")}]
        elif key in names and (value or "_" in key):
            found[-1]["text"] += text[end : match.start()] + key.replace("_", " ") + _SET_TO.get(value, "")
        else:
            continue
        end = match.end()
    found[-1]["text"] += text[end:]
    return [piece for piece in found if piece["text"]]


def _article(before: str, label: str) -> str:
    """Return the article that a label needs after this text. A numbered one, such as "load 2", needs none."""
    if re.match(r"\w+ \d", label) or before.lower().endswith(
        ("the ", "its ", "'s ", " a ", " an ", " no ", " each ", " own ")
    ):
        return ""
    return "The " if not before or before.endswith((". ", "? ")) else "the "


def plain_text(*messages: Message, fields: FormFields | None = None) -> str:
    """Join messages, with labels in place of the keys that they name."""
    return sentences(*("".join(piece["text"] for piece in pieces(*message, fields)) for message in messages))


def page_problem(problem: Problem, fields: FormFields | None = None) -> Json:
    """Return a problem as the page shows it, without advice for the command line.

    `continues` says that the message completes a sentence that starts with its field's name.
    """
    fields = fields or FormFields()
    return problem_json(problem) | {
        "where": fields.label(problem.key) if problem.key else "",
        "pieces": pieces(sentences(problem.finding, problem.advice), problem.keys, fields),
        "continues": bool(problem.key) and problem.finding[:1].islower(),
        "hint": plain_text(Message(problem.advice, problem.keys), fields=fields),
    }
