"""A maker's rated part, alone or in a joint."""
