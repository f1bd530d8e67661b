"""Examples of the steel and concrete codes are of frames and column bases, which no spec can describe.

Each therefore names a rule here, which hands its inputs to the code's own package.
"""
