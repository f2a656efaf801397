"""Runs the program on a machine, reads the meters, and compares the codes."""
