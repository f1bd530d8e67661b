"""Reads lumber as a drawing calls it out: its size, species, grade and treatment."""
