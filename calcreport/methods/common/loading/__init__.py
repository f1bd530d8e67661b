"""What every NDS method needs to read loads from a spec, combine them and find the governing case."""
