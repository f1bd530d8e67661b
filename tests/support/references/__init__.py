"""Independent calculations to compare the program with, and the seeded joints that they are tried on."""
