"""Equilibrium, with no material and no standard."""
