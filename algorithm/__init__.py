"""The 1979 program, one routine to a file. `common.py` has the legend of its names."""
