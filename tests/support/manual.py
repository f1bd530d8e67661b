"""The README and the pages under docs/."""

import re

from tests.support.specs import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "samples" / "README.md", *sorted(DOCS.rglob("*.md"))]


def name(page):
    return page.relative_to(ROOT).as_posix()


def all_blocks(page):
    """Return the language and the text of each block of code, in order."""
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def blocks(page, language):
    return [text for found, text in all_blocks(page) if found == language]


def edit_files(folder, language, text):
    """Write, extend or change the file that a block names in its first line. Return whether it named one."""
    first, _, rest = text.partition("\n")
    if language == "toml" and (named := re.fullmatch(r"# (Add to )?(\S+\.toml)", first)):
        path = folder / named[2]
        path.write_text(f"{path.read_text('utf-8')}\n{rest}" if named[1] else rest, "utf-8")
        return True
    if language == "diff":
        path = folder / first.removeprefix("--- ")
        old, new = ("".join(line[1:] for line in rest.splitlines(True) if line[0] == sign) for sign in "-+")
        assert path.read_text("utf-8").count(old) == 1, old
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
        return True
    return False
