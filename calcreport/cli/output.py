"""Write output files atomically, and never over an input."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from calcreport.errors import Problem, SpecError


def write_atomically(path: Path, data: bytes) -> None:
    """Write a file so that a failure leaves any existing file unchanged. Raises SpecError."""
    # Renaming over these would succeed where writing to them should not.
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise SpecError([Problem("is read-only, or is not an ordinary file. Choose another name.", file=str(path))])
    partial = path.with_name(f".calcreport-{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        message = f"cannot be written: {error.strerror}. Choose another location, or close the program using it."
        raise SpecError([Problem(message, file=str(path))]) from error
    finally:
        with suppress(OSError):
            partial.unlink()


@contextmanager
def preparing(path: Path) -> Iterator[None]:
    """Raise SpecError that names `path` if the system fails while its contents are made, as on a full disk."""
    try:
        yield
    except OSError as error:
        if not error.strerror:  # a library that cannot be loaded, which has its own message
            raise
        message = f"cannot be written: {error.strerror}. Check that the temporary folder has room, or set TMPDIR."
        raise SpecError([Problem(message, file=str(path))]) from error


def would_overwrite(output: Path, inputs: Iterable[Path]) -> bool:
    """Return whether `output` is one of `inputs`, allowing for links and case-insensitive file systems."""
    for path in inputs:
        with suppress(OSError):
            if output.samefile(path):
                return True
    return False


def refuse_to_overwrite_spec(output: Path, spec: Path, referenced: Iterable[str]) -> None:
    """Raise SpecError if `output` is the spec, or one of the files that it references by these names."""
    if would_overwrite(output, [spec]):
        raise SpecError([Problem("would overwrite the spec. Choose another name.", file=str(output))])
    if would_overwrite(output, (spec.parent / name.replace("\\", "/") for name in referenced)):
        message = "would overwrite a file that the spec references. Choose another name."
        raise SpecError([Problem(message, file=str(output))])


def refuse_to_replace_signed(output: Path) -> None:
    """Raise SpecError if a default output path holds a signed report, which could not be regenerated."""
    # A signature is never compressed, so this key appears literally in the file.
    if output.is_file() and b"/ByteRange" in output.read_bytes():
        message = "is a signed report. Name another file with -o, or name this one to replace it."
        raise SpecError([Problem(message, file=str(output))])
