"""`sweep`: many cases into one CSV file."""
