"""A font configuration with only the bundled fonts and the spec's. The system's fonts and settings are ignored."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import weasyprint
from weasyprint.text.ffi import ffi, fontconfig, pangoft2
from weasyprint.text.fonts import FontConfiguration

from calcreport.printing.fetcher import RestrictedFetcher, font_url
from calcreport.sheet.fonts import SANS, Face, font_css
from calcreport.temp_folder import make_temp_folder

ffi.cdef("FcConfig * FcConfigCreate (void); int FcGetVersion (void);", override=True)

# Text in an SVG may ask for any family.
_FALLBACK = f"""<fontconfig><match target="pattern">
<edit name="family" mode="append_last"><string>{SANS.family}</string></edit>
</match></fontconfig>""".encode()


class IsolatedFontConfiguration(FontConfiguration):  # type: ignore[misc]
    def __init__(self, faces: Sequence[Face]) -> None:
        super().__init__()
        self._config = ffi.gc(fontconfig.FcConfigCreate(), fontconfig.FcConfigDestroy)
        fontconfig.FcConfigParseAndLoadFromMemory(self._config, _FALLBACK, True)
        pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", self.font_map), self._config)
        self._folder = Path(make_temp_folder("weasyprint-"))  # the base class removes it
        self._is_complete = False
        weasyprint.CSS(string=font_css(font_url, faces), font_config=self, url_fetcher=RestrictedFetcher(faces))
        self._is_complete = True

    def add_font_face(self, rule_descriptors: Any, url_fetcher: Any) -> None:
        # A font added by one page would affect the pages laid out after it.
        if not self._is_complete:
            super().add_font_face(rule_descriptors, url_fetcher)
