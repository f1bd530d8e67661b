"""Strengths by species, grade and size, from the NDS Supplement."""
