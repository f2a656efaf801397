"""`fortran`: the program of one code in FORTRAN IV, sized for a problem."""
