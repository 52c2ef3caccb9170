"""python3 -m vpindex_load is vpindex-load."""

from .command import main

main()
