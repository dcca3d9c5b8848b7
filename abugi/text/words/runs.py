"""Convert running text quickly: it has few distinct runs between spaces, however long it is."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise

from abugi.text.words.blocks import after_last_space
from abugi.threads import cores

# Below this, Python is done before the kernel would have loaded.
KERNEL_BYTES = 6 << 20
_REMEMBERED = 300_000
# Handing less than this to a thread costs more than it saves.
_SHARE = 1 << 17

# From distinct words to what takes the place of each.
Conversion = Callable[[list[str]], Sequence[str]]


def remembering(convert: Conversion) -> Conversion:
    """The same conversion, asked only about words that it has not met lately."""
    known: dict[str, str] = {}

    def remembered(words: list[str]) -> list[str]:
        if len(known) > _REMEMBERED:
            known.clear()
        if new := [word for word in words if word not in known]:
            known.update(zip(new, convert(new), strict=True))
        return [known[word] for word in words]

    return remembered


def by_run(
    convert: Callable[[str], str], texts: Iterable[str], *, gather: int = 1000
) -> Iterator[str]:
    """Convert texts, `gather` of them at a time, doing each run between spaces only once."""
    known: dict[str, str] = {}
    texts = iter(texts)
    # A line end is made a run of its own, since `str.split` is far quicker than a pattern.
    while batch := [text.replace("\n", " \n ").split(" ") for text in islice(texts, gather)]:
        known["\n"] = "\n"
        if new := sorted(set().union(*batch).difference(known)):
            known.update(zip(new, convert("\n".join(new)).split("\n"), strict=True))
        for pieces in batch:
            yield " ".join(map(known.__getitem__, pieces)).replace(" \n ", "\n")
        if len(known) > _REMEMBERED or sum(map(len, new)) > 50 * len(new):
            known.clear()


def rewritten(
    convert: Callable[[str], str], blocks: Iterable[bytes], *, expected: int = 0
) -> Iterator[bytes]:
    """`by_run` for blocks of UTF-8, each as it arrives: compiled, on all cores, if they are many.

    `expected` is their size in all, if known.

    >>> list(rewritten(str.upper, [b"a b\\n", b"b c"]))
    [b'A B\\n', b'B C']
    """
    blocks = iter(blocks)

    def first_texts() -> Iterator[str]:
        seen = 0
        while max(seen, expected) < KERNEL_BYTES and (block := next(blocks, None)) is not None:
            seen += len(block)
            yield decoded(block)

    yield from map(encoded, by_run(convert, first_texts(), gather=1))
    if (block := next(blocks, None)) is not None:
        yield from _compiled(convert, chain([block], blocks))


def _compiled(convert: Callable[[str], str], blocks: Iterable[bytes]) -> Iterator[bytes]:
    from concurrent.futures import ThreadPoolExecutor

    from abugi.text.words.rewriting_kernel import Replacements

    table, threads = Replacements(), cores()
    with ThreadPoolExecutor(threads) as pool:

        def attempt(parts: list[bytes]) -> tuple[list[bytes], list[bytes]]:
            others = [pool.submit(table.rewrite, part) for part in parts[1:]]
            results = [table.rewrite(parts[0]), *(other.result() for other in others)]
            missed = b"".join(lacking for _, lacking in results).split()
            return [done for done, _ in results], list(dict.fromkeys(missed))

        for block in blocks:
            parts = _shares(block, threads)
            done, missed = attempt(parts)
            if missed and not table.has_room(len(missed)):
                table.clear(len(block) // 2 + 1)
                done, missed = attempt(parts)
            if missed:
                table.add(missed, encoded(convert(decoded(b"\n".join(missed)))).split(b"\n"))
                done, _ = attempt(parts)
            yield from done


def _shares(block: bytes, threads: int) -> list[bytes]:
    """A part of the block for each thread, cut at spaces."""
    step = max(_SHARE, len(block) // threads + 1)
    ends = [0]
    for near in range(step, len(block), step):
        if offset := after_last_space(block[near : near + 256]):
            ends.append(near + offset)
    return [block[start:end] for start, end in pairwise([*ends, len(block)])]


def decoded(data: bytes) -> str:
    """UTF-8 as text, with stray bytes kept."""
    return data.decode("utf-8", "surrogateescape")


def encoded(text: str) -> bytes:
    """The inverse of `decoded`."""
    return text.encode("utf-8", "surrogateescape")
