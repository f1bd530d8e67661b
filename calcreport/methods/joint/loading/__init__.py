"""The loads on a joint: their five components, the force on one pattern of fasteners, and the load cases."""
