"""`report`: the table and one run, as an HTML page."""
