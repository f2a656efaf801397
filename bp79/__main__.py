"""`python -m bp79`."""

import sys

from bp79.cli import main

if __name__ == "__main__":
    sys.exit(main())
