"""The firm's logo on a page."""

from typing import NamedTuple


def fitted(aspect: float, width: float, height: float) -> tuple[float, float]:
    """A picture's greatest size within these."""
    scale = min(width / aspect, height)
    return round(scale * aspect, 2), round(scale, 2)


class Logo(NamedTuple):
    url: str
    aspect: float  # width over height

    def fitted(self, width: float, height: float) -> tuple[float, float]:
        return fitted(self.aspect, width, height)

    def page(self) -> str:
        """A page that it fills, which is laid out once and drawn wherever the logo stands."""
        width, height = self.fitted(500, 500)
        return (
            f"<style>@page {{ size: {width}pt {height}pt; margin: 0 }} body {{ margin: 0 }}</style>"
            f'<img src="{self.url}" style="display:block;width:{width}pt;height:{height}pt">'
        )
