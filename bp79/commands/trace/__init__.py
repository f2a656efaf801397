"""`trace`: one run, told step by step."""
