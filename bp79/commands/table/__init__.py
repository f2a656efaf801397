"""`table`: all 24 codes on one problem."""
