"""Where the fasteners lie, and the checks of their end distances, edge distances and spacings."""
