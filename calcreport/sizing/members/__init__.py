"""Sizing beams, posts and footings."""
