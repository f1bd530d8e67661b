"""How a method declares its keys, and what is made of those declarations."""
