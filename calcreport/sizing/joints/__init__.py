"""Sizing the fasteners of a joint, and their layout."""
