"""Design standards for what a timber joint holds besides wood, and for its loads. The NDS methods call them."""
