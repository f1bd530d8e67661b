"""Reads a wood member's keys and drawing callouts into the plain values that `standards.nds.lumber` takes."""
