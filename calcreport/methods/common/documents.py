"""Publications that more than one method cites."""

from calcreport.engine.sources import Document

WOOD_HANDBOOK = Document(
    "Wood Handbook",
    "Forest Products Laboratory. Wood Handbook: Wood as an Engineering Material. General Technical Report FPL-GTR-190, "
    "2010, chapter 8. Madison, Wis.: U.S. Department of Agriculture, Forest Service.",
)
