"""The design of bolted steel plates and their fasteners, by AISC 360, AISI S100 or both, whichever applies."""
