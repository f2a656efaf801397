"""What the commands share in showing a result: pages, CSV, plots and whole files."""
