"""Installation advice for a missing system library or optional extra."""

import re
import sys

_EXTRAS = {
    "serve": ("fastapi", "starlette", "uvicorn", "multipart", "python_multipart"),
    "pkcs11": ("pkcs11",),
}
_CONDA = "In a conda environment, run `conda install -c conda-forge pango`"
_PANGO = {
    "darwin": f"{_CONDA}; otherwise, `brew install pango`",
    "win32": f"{_CONDA}; otherwise install MSYS2, and in its shell run `pacman -S mingw-w64-ucrt-x86_64-pango`",
}
_PANGO_ON_LINUX = (
    "On Debian or Ubuntu, run `apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`; "
    "on Fedora, `dnf install pango`"
)
_LOAD_FAILURE = re.compile(r"cannot load library '[^']*(pango|gobject|harfbuzz|fontconfig)")


def remedy_for(error: ImportError | OSError) -> str | None:
    """Return a message that says what is missing and how to install it, or None if the error has another cause."""
    if isinstance(error, OSError):
        if not _LOAD_FAILURE.search(str(error)):
            return None
        return (
            "writing a PDF needs the Pango library, which could not be loaded. "
            f"{_PANGO.get(sys.platform, _PANGO_ON_LINUX)}. `check`, `design` and `render -o FILE.html` work without it."
        )
    package = (error.name or "").partition(".")[0]
    for extra, packages in _EXTRAS.items():
        if package in packages:
            return f"this needs the {extra} extra, which is not installed. Run `pip install 'calcreport[{extra}]'`."
    if package == "calcreport":
        return None
    return f"a package that calcreport needs could not be loaded ({error}). Reinstall calcreport with pip."
