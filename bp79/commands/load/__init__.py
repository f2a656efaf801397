"""`load`: a result from the JSON that it was saved as."""
