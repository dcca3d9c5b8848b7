"""An output replaces the earlier file only when it is whole."""

import errno
import os
import resource
import stat
import subprocess
import sys
import threading

import pytest

from abugi import outputs
from abugi.api import exporting
from abugi.outputs import write_file, write_files
from tests.helpers import corpus


def failing():
    yield b"half"
    raise OSError(errno.ENOSPC, "No space left on device")


def test_no_file_is_replaced_unless_all_are_whole(write, tmp_path):
    first, second = write("one", "a.dic"), write("two", "a.aff")
    with pytest.raises(OSError, match=r"left as it was.*a\.aff"):
        write_files({first: [b"new"], second: failing()})
    assert (first.read_text(), second.read_text()) == ("one", "two")
    assert sorted(tmp_path.iterdir()) == [second, first]


def test_links_and_permissions_are_kept(write, tmp_path):
    target, link = write("old"), tmp_path / "link"
    target.chmod(0o640)
    link.symlink_to(target.name)
    write_file(link, [b"new"])
    assert link.is_symlink()
    assert (target.read_text(), stat.S_IMODE(target.stat().st_mode)) == ("new", 0o640)


def test_pipes_devices_and_open_descriptors_are_written_directly(write, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=write_file, args=(pipe, [b"through"]))
    writer.start()
    assert pipe.read_bytes() == b"through"
    writer.join()
    assert pipe.is_fifo()
    write_file(os.devnull, [b"gone"])
    assert stat.S_ISCHR(os.stat(os.devnull).st_mode)
    with write("log\n").open("a+") as log:
        write_file(f"/dev/fd/{log.fileno()}", [b"more\n"])
        log.seek(0)
        assert log.read() == "log\nmore\n"


@pytest.mark.parametrize("new", ["n", "much longer than before"])
def test_a_file_that_cannot_be_renamed_over_is_overwritten(write, monkeypatch, new):
    def mounted(*_):
        raise OSError(errno.EBUSY, "Device or resource busy")

    monkeypatch.setattr(outputs.os, "replace", mounted)
    write_file(path := write("before"), [new.encode()])
    assert path.read_text() == new
    assert list(path.parent.iterdir()) == [path]


# SQLite's shared memory takes 32 kB, so the outputs must be larger.
ROOM = 40_000


@pytest.mark.parametrize(
    "command",
    [
        "export --format timbl --window 50 -o out",
        "gloss text.txt --to flextext -o out",
        "compare --model m --html out",
        "curve gold.tsv text.txt --plot out.png",
    ],
)
def test_a_command_that_runs_out_of_room_keeps_the_earlier_file(
    command, learned, run, write, db, tmp_path, monkeypatch
):
    write(corpus(), "text.txt")
    run("train", "m", write("walked\twalk ed\ntalks\ttalk s\njumping\tjump ing\n", "gold.tsv"))
    monkeypatch.chdir(tmp_path)
    run(*command.split())  # Compiled kernels are files too.
    earlier = write("earlier", command.split()[-1])
    result = subprocess.run(
        [sys.executable, "-m", "abugi", *command.split(), "--db", db],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (ROOM, ROOM)),
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 1
    assert f"Error: {earlier.name}: File too large; it is left as it was" in result.stderr
    assert earlier.read_text() == "earlier"
    assert not list(tmp_path.glob(".abugi-*"))


def test_hunspell_files_agree_though_the_grammar_changes(verbs, run, tmp_path, monkeypatch):
    run("export", "--format", "hunspell", "-o", tmp_path / "before")
    read_headwords = exporting._headwords

    def read_then_learn(*args, **options):
        headwords = read_headwords(*args, **options)
        verbs.learn_many(["žonk", "žonks"])
        return headwords

    monkeypatch.setattr(exporting, "_headwords", read_then_learn)
    run("export", "--format", "hunspell", "-o", tmp_path / "during")
    for kind in ("dic", "aff"):
        before, during = (tmp_path / f"{name}.{kind}" for name in ("before", "during"))
        assert during.read_text() == before.read_text()
