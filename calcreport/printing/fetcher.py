"""What the PDF writer may fetch: inline data, and the fonts it is given. Its default would read any file or address."""

from collections.abc import Iterable
from urllib.request import DataHandler, Request

from weasyprint.urls import URLFetcher, URLFetcherResponse

from calcreport.sheet.fonts import Face


def font_url(face: Face) -> str:
    return f"font:{face.file}"


class OwnAssets(URLFetcher):  # type: ignore[misc]
    def __init__(self, faces: Iterable[Face] = ()) -> None:
        # The base class is not set up, so this has no handler for files or the network to fall back on.
        self._fail_on_errors = False
        self._faces = {font_url(face): face for face in faces}

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url.startswith("data:"):
            with DataHandler().data_open(Request(url)) as inline:
                return URLFetcherResponse(url, inline.read(), {"Content-Type": inline.headers.get_content_type()})
        if url in self._faces:
            return URLFetcherResponse(url, self._faces[url].read(), {"Content-Type": "font/ttf"})
        raise ValueError("a report can draw on nothing outside itself")
