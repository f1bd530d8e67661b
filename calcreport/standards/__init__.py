"""The design standards: a package for each code, which takes plain values and writes cited steps."""
