"""A short run of benchmarks/soak.py."""

from benchmarks.soak import CLIENTS, soak


def test_kills_lose_no_acknowledged_write(db):
    outcome = soak(db, lambda outcome: outcome.kills.total() >= 3)
    assert outcome.faults == []
    assert len(outcome.acknowledged) == len(CLIENTS)
    assert outcome.interrupted
