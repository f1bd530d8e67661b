"""Identifying the program that made a record. Pages are reproducible only with the same program and libraries."""

import hashlib
import platform
import sys
from functools import cache
from pathlib import Path

from calcreport import version
from calcreport.printing.scheduler import library_versions
from calcreport.record.manifest import Maker
from calcreport.sheet.assets import STYLES, TEMPLATES

_FRONT_ENDS = ("cli", "service", "selftest", "sizing")  # these do not affect the pages


def this_maker() -> Maker:
    return Maker(version=version.__version__, build=build_digest(), libraries=_libraries())


@cache
def build_digest() -> str:
    """Return a digest of the program's files, which distinguishes two builds with the same version number."""
    package = Path(version.__file__).parent
    files = {path.relative_to(package).as_posix(): path for path in package.rglob("*.py")}
    for folder in (TEMPLATES, STYLES):
        files |= {path.relative_to(folder.parent).as_posix(): path for path in folder.rglob("[!.]*.*")}
    digest = hashlib.sha256()
    for name in sorted(files):
        if name.partition("/")[0] not in _FRONT_ENDS:
            digest.update(name.encode() + b"\0" + files[name].read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()[:16]


@cache
def _libraries() -> dict[str, str]:
    return {
        **library_versions(),
        "python": f"{sys.version_info.major}.{sys.version_info.minor}",
        "system": f"{sys.platform} {platform.machine()}",
    }
