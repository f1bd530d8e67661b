"""Reading a spec: from its bytes to validated, typed tables."""
