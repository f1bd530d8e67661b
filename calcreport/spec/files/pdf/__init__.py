"""Redrawing the pages of a third party's PDF as they print.

Such a PDF is rarely PDF/A: it may lack its fonts, print in CMYK, or contain scripts and layers. So none of its objects
is copied. A page is redrawn from plain paths and images, or as an image if the result does not match the original.
"""
