"""The elastic analysis of a prismatic beam on pinned supports, with overhangs.

Loads and deflections are positive downward, and sagging moment is positive. Deflections are multiplied by EI.
"""
