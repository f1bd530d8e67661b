"""The National Design Specification for Wood Construction, 2018 and 2024. Each module covers one subject."""
