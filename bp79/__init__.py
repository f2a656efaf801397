"""Iwamura's 1979 set-partitioning program on a modelled mainframe."""
