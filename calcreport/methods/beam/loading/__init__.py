"""A beam's loads: where each stands, the cases that they act in, and the analysis of each case."""
