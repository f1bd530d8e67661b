"""Renders finished calculations as HTML, with their formulas, drawings and charts."""
