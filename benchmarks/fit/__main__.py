"""Refit every model that abugi ships, and score each language with its family left out."""

import argparse

from benchmarks.fit import cuts, lexemes

if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks.fit", description=__doc__)
    parser.add_argument("--write", action="store_true", help="replace the shipped models")
    write = parser.parse_args().write
    lexemes.main(cuts.main(write).by_fold, write)
