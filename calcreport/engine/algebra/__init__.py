"""A formula as a sympy tree: its nodes, its parser, its optional terms and its plain printers."""
