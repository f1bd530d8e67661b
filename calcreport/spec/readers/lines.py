"""Finding the line of each key in TOML or JSON that has already parsed. Neither parser records lines."""

import re
from collections import Counter
from collections.abc import Iterator

from calcreport.spec.document import KeyPath, key_parts

# A closing quote is optional, so that text which lacks one is still scanned only once.
STRING = (
    r'"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
)
COMMENT = r"#[^\n]*+"
_TOKEN = re.compile(rf"{STRING}|{COMMENT}|\n\s*+|[\[\]{{}}=:,]|[^\s\[\]{{}}=:,\"'#]++")


def find_lines(text: str, is_toml: bool) -> dict[KeyPath, str]:
    scanner = _Scanner(text)
    if is_toml:
        scanner.document()
    else:
        scanner.value(())
    return scanner.places


class _Scanner:
    def __init__(self, text: str) -> None:
        self.places: dict[KeyPath, str] = {}
        self._tokens = self._tokens_of(text)
        self._token, self._line = next(self._tokens, ("", 0))

    @staticmethod
    def _tokens_of(text: str) -> Iterator[tuple[str, int]]:
        line = 1
        for token in _TOKEN.findall(text):
            if token[0] not in "#\n":
                yield token, line
            line += token.count("\n")

    def _take(self) -> str:
        taken = self._token
        self._token, self._line = next(self._tokens, ("", 0))
        return taken

    def _mark(self, path: KeyPath, line: int) -> None:
        self.places[path] = f"line {line}"
        while (path := path[:-1]) and path not in self.places:
            self.places[path] = f"line {line}"

    def _key(self) -> KeyPath:
        written = ""
        while self._token not in ("=", ":", "]", ""):
            written += self._take().strip("\"'")
        self._take()
        return key_parts(written)

    def document(self) -> None:
        table: KeyPath = ()
        lengths: Counter[KeyPath] = Counter()
        while self._token:
            if self._token != "[":
                self._pair(table)
                continue
            line = self._line
            self._take()
            is_list = self._token == "[" and bool(self._take())
            *parents, last = self._key()
            table = ()
            for name in parents:
                table = (*table, name)
                table += (lengths[table] - 1,) if table in lengths else ()
            table = (*table, last)
            if is_list:
                self._take()
                lengths[table] += 1
                table = (*table, lengths[table] - 1)
            self._mark(table, line)

    def _pair(self, table: KeyPath) -> None:
        line = self._line
        path = (*table, *self._key())
        self._mark(path, line)
        self.value(path)

    def value(self, path: KeyPath) -> None:
        line, opener, index = self._line, self._take(), 0
        if opener not in ("{", "["):
            while self._line == line and self._token not in (",", "]", "}", ""):  # the rest of a date and time
                self._take()
            return
        while self._token not in ("}", "]", ""):
            if self._token == ",":
                self._take()
            elif opener == "{":
                self._pair(path)
            else:
                self._mark((*path, index), self._line)
                self.value((*path, index))
                index += 1
        self._take()
