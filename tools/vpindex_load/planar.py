"""scripts/load, which keeps the defaults and the output that it was first released with."""

from .command import main

if __name__ == "__main__":
    main(planar=True)
