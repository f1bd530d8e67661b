"""Watch the file that `serve SPEC` previews. It is read when it changes, never because of a request."""

import asyncio
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from calcreport.parallel.pool import Pool
from calcreport.service.messages import Refusal, as_base64
from calcreport.service.pools import JOBS, run_job
from calcreport.spec.changes import stamp

_POLL_INTERVAL = 0.25  # seconds


def _stamps(paths: Iterable[Path]) -> dict[Path, object]:
    return {path: stamp(path) for path in paths}


class Watcher:
    def __init__(self, path: Path, pool: Pool) -> None:
        self._path, self._pool = path, pool
        self.snapshot: dict[str, Any] = {"version": "", "name": path.name}

    async def watch(self) -> None:
        paths, seen = [self._path], None
        while True:
            # Take the stamps before reading, so that a save during the read is noticed on the next pass.
            if (now := _stamps(paths)) != seen:
                seen, paths = now, await self._read()
            await asyncio.sleep(_POLL_INTERVAL)

    async def _read(self) -> list[Path]:
        """Take a new snapshot, and return every path that it depends on, whether or not it exists."""
        content: dict[str, Any]
        try:
            upload, referenced = await run_job(self._pool, f"{JOBS}.page:gather", self._path)
        except Refusal as refusal:
            content, referenced = {"error": str(refusal)}, []
        else:
            if isinstance(upload, str):
                content = {"error": upload}
            else:
                files = {name: as_base64(data) for name, data in upload.files.items()}
                content = {"data": as_base64(upload.data), "files": files}
        self.snapshot = {"version": uuid.uuid4().hex, "name": self._path.name, **content}
        return [self._path, *(self._path.parent / name for name in referenced)]
