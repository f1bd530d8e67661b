"""Design values of sawn lumber and glulam by species, grade and size, from the NDS and its Supplement."""
