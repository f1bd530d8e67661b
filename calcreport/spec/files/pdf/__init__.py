"""Redrawing the pages of a third party's PDF as they print.

Such a PDF is rarely PDF/A: it may lack its fonts, print in CMYK, or contain scripts and layers. So none of its objects
is copied. A page is redrawn from plain paths and images, or as an image if the result does not match the original.

Gradients, hatch patterns and Type 3 fonts do not match, so the graphics become an image under the lettering, or else
the whole page does. The image has 250 dpi on the sheet or 150 dpi at its own size, whichever is finer. Lettering is
drawn as outlines, under unseen text that can be searched. Words that are covered, clipped or invisible are left out of
that text.

Filled form fields, stamps and markups are printed, and one with no stored appearance is drawn plainly. Layers are on or
off as they are for printing. A text font that is not embedded gets a stand-in. A missing symbol font, the text of a
sticky note, and a markup or field that does not print each give a warning, which is also printed above the page.
"""
