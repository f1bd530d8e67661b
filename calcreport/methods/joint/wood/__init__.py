"""The wood checks of a joint: the fasteners' design values, and the members at the joint."""
