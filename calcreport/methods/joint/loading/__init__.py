"""The load cases that a joint is checked for."""
