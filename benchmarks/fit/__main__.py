"""Refit every model that abugi ships, and score each language with its family left out."""

import argparse

from abugi.induce.lattice.model import ship
from abugi.lexemes.grouping.classifiers import WEIGHTS, shipped
from abugi.networks import write_networks
from benchmarks.fit import cuts, headwords, lexemes

if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks.fit", description=__doc__)
    parser.add_argument("--write", action="store_true", help="replace the shipped models")
    write = parser.parse_args().write
    models = cuts.fit_models()
    classifiers, *by_fold = lexemes.fit_and_report(models.by_fold)
    cuts.report(models.by_fold, by_fold)
    if write:
        ship(models.shipped)
        write_networks(WEIGHTS, classifiers)
        shipped.cache_clear()
    headwords.main(write)
