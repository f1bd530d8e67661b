"""Reads typeset math back as plain arithmetic, by the conventions that a reader of the sheet would use."""

import re
from xml.etree import ElementTree


def read_back(html):
    text = _flatten(ElementTree.fromstring(f"<p>{html}</p>"))
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text.replace("\u00a0", " "))
    for sign, plain in {"−": "-", "×": "*", "π": "pi", "√": "sqrt", ";": ",", "°": "", "^": "**"}.items():
        text = text.replace(sign, plain)
    return _Reader(re.findall(r"\*\*|\d+\.?\d*|\w+|\S", text)).sum()


def _flatten(element):
    kind = element.get("class")
    inside = (element.text or "") + "".join(_flatten(child) + (child.tail or "") for child in element)
    if kind == "numerator":
        return f"({inside})/("
    if kind == "fraction":
        return f"({inside}))"
    if kind == "radicand":
        return f"({inside})"
    if element.tag == "sup":
        return f"**({inside})"
    return f"_{inside}" if element.tag == "sub" else inside


class _Reader:
    def __init__(self, tokens):
        self.tokens, self.bars = [*tokens, ""], [False]

    def take(self, *expected):
        assert not expected or self.tokens[0] in expected, self.tokens
        return self.tokens.pop(0)

    def sum(self):
        text = (self.take() if self.tokens[0] == "-" else "") + self.product()
        while self.tokens[0] in ("+", "-"):
            text += f" {self.take()} {self.product()}"
        return text

    def product(self):
        text = self.power()
        while self.tokens[0] not in ("", "+", "-", ")", ",") and not (self.tokens[0] == "|" and self.bars[-1]):
            if self.tokens[0] in ("*", "/"):
                text += self.take() + self.power()
            else:
                assert not self.tokens[0][0].isdigit(), "two numbers side by side"
                text += "*" + self.power()
        return text

    def power(self):
        base = self.atom()
        return f"{base}{self.take()}{self.atom()}" if self.tokens[0] == "**" else base

    def enclosed(self, closer):
        self.bars.append(closer == "|")
        text = self.sum()
        while self.tokens[0] == ",":
            text += self.take() + self.sum()
        self.take(closer)
        self.bars.pop()
        return text

    def atom(self):
        token = self.take()
        if token in ("(", "|"):
            return f"({self.enclosed(')')})" if token == "(" else f"abs({self.enclosed('|')})"
        if token in ("sin", "cos", "tan", "atan", "sqrt", "min", "max"):
            power = self.take() + self.atom() if self.tokens[0] == "**" else ""
            argument = self.atom()
            return f"({token}{argument if argument[0] == '(' else f'({argument})'}{power})"
        assert re.fullmatch(r"[\w.]+", token), token
        return token
