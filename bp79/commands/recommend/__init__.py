"""`recommend`: the best code for the limits."""
