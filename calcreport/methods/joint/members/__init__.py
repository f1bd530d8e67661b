"""The members of a joint, and the assembly that a fastener is installed in."""
