"""Lay out HTML as pages, and join the pages into one PDF/A file."""
