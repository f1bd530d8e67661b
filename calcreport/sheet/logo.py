"""The firm's logo on a page."""

from typing import NamedTuple


def fitted(aspect: float, width: float, height: float) -> tuple[float, float]:
    """Return the largest width and height with this aspect ratio that fit in a box."""
    scale = min(width / aspect, height)
    return round(scale * aspect, 2), round(scale, 2)


class Logo(NamedTuple):
    url: str
    aspect: float  # width over height

    def fitted(self, width: float, height: float) -> tuple[float, float]:
        return fitted(self.aspect, width, height)

    def page(self) -> str:
        """Return an HTML page that the logo fills. It is laid out once, and reused wherever the logo appears."""
        width, height = self.fitted(500, 500)
        return (
            f"<style>@page {{ size: {width}pt {height}pt; margin: 0 }} body {{ margin: 0 }}</style>"
            f'<img src="{self.url}" style="display:block;width:{width}pt;height:{height}pt">'
        )
