"""The rewriting kernel, against plain Python."""

import random
import re
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.text.words import rewriting_kernel, runs

RUN = re.compile(rb"[^\0- ]+")
PIECES = [b" ", b"\n", b"\0", b"\r\n", b"a", b"bb", b"c" * 15, b"d" * 70, b"\xff", "é".encode()]


def change(text):
    return "\n".join("" if "b" in run else f"<{run * 3}>" for run in text.split("\n"))


def reference(block):
    return RUN.sub(lambda run: runs.encoded(change(runs.decoded(run[0]))), block)


def compiled(blocks, convert=change):
    return b"".join(runs.rewritten(convert, blocks, expected=runs.KERNEL_BYTES))


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=60).map(b"".join), max_size=4))
def test_any_blocks(blocks):
    assert compiled(blocks) == b"".join(map(reference, blocks))


@pytest.mark.parametrize("threads", [1, 3])
def test_long_blocks_through_a_table_that_overflows(threads, monkeypatch):
    monkeypatch.setattr(runs, "cores", lambda: threads)
    monkeypatch.setattr(runs, "_SHARE", 1000)
    monkeypatch.setattr(
        rewriting_kernel, "Replacements", partial(rewriting_kernel.Replacements, 64)
    )
    rng = random.Random(0)
    blocks = [b"".join(rng.choices(PIECES, k=size)) + b" " for size in (9, 5000, 30, 2000, 90)]
    assert compiled(blocks) == b"".join(map(reference, blocks))


def test_each_run_is_asked_about_once():
    asked = []
    compiled([b"a b a ", b"b c\n", b"c a"], lambda text: asked.append(text) or text)
    assert asked == ["a\nb", "c"]


def test_the_kernel_takes_over_from_python_without_a_seam(monkeypatch):
    monkeypatch.setattr(runs, "KERNEL_BYTES", 6)
    blocks = [b"a b\n", b"c a ", b"d\ta\n", b"e"]
    assert list(runs.rewritten(str.upper, blocks)) == [block.upper() for block in blocks]
