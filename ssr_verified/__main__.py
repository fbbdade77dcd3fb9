"""`python -m ssr_verified` is `ssr`."""

import sys

from ssr_verified.cli import main

if __name__ == "__main__":
    sys.exit(main())
