"""Reading the values that a static XFA form keeps in its XML data, where its fields may not repeat them."""

from collections import defaultdict
from typing import Any
from xml.etree import ElementTree

import pikepdf

from calcreport.spec.files.svg import local_name


def xfa_values(form: Any) -> dict[str, list[str]]:
    """Return the values in a form's data, by field name. A name that several fields share has several values."""
    packets = form.get("/XFA")
    streams = list(packets) if isinstance(packets, pikepdf.Array) else [packets]
    try:
        root = ElementTree.fromstring(
            b"".join(each.read_bytes() for each in streams if isinstance(each, pikepdf.Stream))
        )
    except (ElementTree.ParseError, pikepdf.PdfError, LookupError, ValueError):
        return {}
    values = defaultdict(list)
    for data in (each for each in root.iter() if each.tag == "{http://www.xfa.org/schema/xfa-data/1.0/}data"):
        for leaf in (each for each in data.iter() if not len(each)):
            values[local_name(leaf.tag)].append((leaf.text or "").strip())
    return dict(values)
