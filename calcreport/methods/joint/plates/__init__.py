"""The steel of a joint: its plates and its bolts."""
