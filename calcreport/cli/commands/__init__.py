"""One module for each command, each defining a click command of the same name."""
