"""A joint in space: its holes, the outlines of its members, and directions. It holds no rule and no key.

Positions are in inches, in the shear plane, from the centroid of the holes. x runs along the rows and y across them.
"""
