"""The subjects that requirements for the drawings are listed under, besides each member's name."""

FASTENERS = "Fasteners"
HOLES = "Holes"
ASSEMBLY = "Assembly"
WOOD = "Wood"
STEEL = "Steel"
CONCRETE = "Concrete"
