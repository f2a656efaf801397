"""`study`: questions about the algorithm, answered by experiment."""
