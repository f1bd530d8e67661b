"""The concrete of a joint, and the anchor bolts in it."""
