"""Calculates the published examples that ship with each method, and compares the results."""
