"""Finished calculations to HTML: math, drawings and charts."""
