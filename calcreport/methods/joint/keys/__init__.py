"""The keys of a joint, one module for each table or material."""
