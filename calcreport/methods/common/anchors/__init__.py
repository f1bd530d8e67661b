"""What every calc with anchors in concrete shares: their keys, and reading them for `standards.aci_318`."""
