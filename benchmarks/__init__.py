"""Measurements that take too long, or depend too much on this computer, to be tests."""
