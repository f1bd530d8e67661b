"""Signing a record: `plan` checks that it can be signed, `keys` opens the key, and `signature` signs it."""
