"""ASCE/SEI 7-16 and 7-22: the load combinations of chapter 2, and the seismic load effects of 12.4."""
