"""Records: PDF/A reports that carry their own inputs, so that they can be signed, verified and compared."""
