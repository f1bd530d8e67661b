"""Restrict WeasyPrint to inline data and the given fonts. Its default fetcher would read any file or URL."""

from collections.abc import Iterable
from urllib.request import DataHandler, Request

from weasyprint.urls import URLFetcher, URLFetcherResponse

from calcreport.sheet.fonts import Face


def font_url(face: Face) -> str:
    return f"font:{face.file}"


class RestrictedFetcher(URLFetcher):  # type: ignore[misc]
    def __init__(self, faces: Iterable[Face] = ()) -> None:
        # The base class is not initialized, so there is no file or network handler to fall back on.
        self._fail_on_errors = False
        self._faces = {font_url(face): face for face in faces}

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url.startswith("data:"):
            with DataHandler().data_open(Request(url)) as inline:
                return URLFetcherResponse(url, inline.read(), {"Content-Type": inline.headers.get_content_type()})
        if url in self._faces:
            return URLFetcherResponse(url, self._faces[url].read(), {"Content-Type": "font/ttf"})
        raise ValueError("a report cannot load external resources")
