"""What there is to learn from a lexicon, and the lexicon as each task sees it."""

from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from abugi.analysis import Analysis, Entry
from abugi.errors import InputError
from abugi.supervised.encoding.labels import coarse, either
from abugi.supervised.encoding.tagging import tag_morphs, tag_phones
from abugi.supervised.encoding.tags import Tag, assemble, pieces


def choose_task(entries: Sequence[Entry], affixes: Collection[str] = ()) -> str:
    """The richest task that the lexicon can teach, with labels for these affixes."""
    analyses = [entry.analyses[0] for entry in entries]
    changed = [analysis for analysis in analyses if "".join(analysis.morphs) != analysis.word]
    letters = sum(len(analysis.word) for analysis in analyses)
    morphs = sum(len(analysis.morphs) for analysis in analyses)
    labelled = any(analysis.labels for analysis in analyses)
    # Phones come about one to a letter, where morphemes come one to three or more.
    if not labelled and 2 * len(changed) > len(analyses) and morphs > 0.65 * letters:
        return "phonemes"
    return "full" if changed else "m3" if labelled or affixes else "m1"


def label(entries: Sequence[Entry], task: str, affixes: Mapping[str, str]) -> list[Entry]:
    """The entries with the labels that `task` asks for, and no others."""
    if task in ("m1", "phonemes"):
        return [_with(entry, [()] * len(entry.analyses)) for entry in entries]
    inflected = [entry.analyses[0] for entry in entries if entry.category == "100"]
    inflections = {morph for analysis in inflected for morph in analysis.morphs[1:]}

    def labels(analysis: Analysis, entry: Entry) -> tuple[str, ...]:
        if analysis.labels:
            return coarse(analysis.labels) if task == "m2" else analysis.labels
        if task == "m2" and _is_category(entry.category):
            return _by_category(analysis.morphs, entry.category, inflections)
        if affixes:
            table_labels = _by_table(analysis.morphs, entry.category, inflections, affixes)
            return coarse(table_labels) if task == "m2" else table_labels
        return ()

    relabelled = [
        _with(entry, [labels(each, entry) for each in entry.analyses]) for entry in entries
    ]
    if task != "full" and not any(entry.analyses[0].labels for entry in relabelled):
        other = "a category column such as 110" if task == "m2" else "an --affixes table"
        raise InputError(
            f"task {task} needs labels, as in `walked<TAB>walk:STEM ed:INFL`, or {other}",
            entries[0].source,
        )
    return relabelled


def _with(entry: Entry, labels: Sequence[tuple[str, ...]]) -> Entry:
    pairs = list(zip(entry.analyses, labels, strict=True))
    if all(analysis.labels == new for analysis, new in pairs):
        return entry
    return replace(entry, analyses=tuple(replace(old, labels=new) for old, new in pairs))


def _is_category(text: str) -> bool:
    return len(text) == 3 and not text.strip("01")


def _by_category(
    morphs: Sequence[str], category: str, inflections: Container[str]
) -> tuple[str, ...]:
    """SIGMORPHON's digits say whether the word has inflection, but not which morph it is."""
    later = range(1, len(morphs))
    if category == "100":
        chosen = list(later)
    elif category[0] == "1":
        chosen = ([i for i in later if morphs[i] in inflections] or list(later))[-1:]
    else:
        chosen = []
    return tuple("i" if i in chosen else "d" for i in range(len(morphs)))


def _by_table(
    morphs: Sequence[str], category: str, inflections: Container[str], affixes: Mapping[str, str]
) -> tuple[str, ...]:
    """Affixes take the table's labels from both edges inward; what is left are stems."""
    kinds = ["s"] * len(morphs)
    if _is_category(category):
        kinds = [kind.replace("d", "s") for kind in _by_category(morphs, category, inflections)]
    first, last = 0, len(morphs) - 1
    while last > first and (kinds[last] == "i" or f"-{morphs[last].lower()}" in affixes):
        kinds[last] = "i" if kinds[last] == "i" else affixes[f"-{morphs[last].lower()}"]
        last -= 1
    while first < last and f"{morphs[first].lower()}-" in affixes:
        kinds[first] = affixes[f"{morphs[first].lower()}-"]
        first += 1
    return tuple(kinds)


def gather(entries: Sequence[Entry]) -> dict[str, list[Analysis]]:
    """Each word's analyses in order, those that differ only in labels joined into one."""
    words: dict[str, dict[tuple[str, ...], Analysis]] = {}
    for entry in entries:
        known = words.setdefault(entry.word, {})
        for analysis in entry.analyses:
            first = known.setdefault(analysis.morphs, analysis)
            if analysis.labels and analysis.labels != first.labels:
                pairs = zip(first.labels or analysis.labels, analysis.labels, strict=True)
                known[analysis.morphs] = replace(first, labels=tuple(map(either, pairs)))
    return {word: list(known.values()) for word, known in words.items()}


def encode(analyses: Sequence[Analysis], task: str) -> list[list[Tag]]:
    """The tags to learn. Tasks without spelling changes cut the written word instead."""
    if task == "phonemes":
        return tag_phones(analyses)
    tagged = tag_morphs(analyses)
    if task == "full":
        return tagged
    return [
        tags if "".join(analysis.morphs) == analysis.word else [Tag(tag.label) for tag in tags]
        for analysis, tags in zip(analyses, tagged, strict=True)
    ]


def project(entries: Sequence[Entry], task: str) -> list[Entry]:
    """Labelled entries with every analysis as a faultless model of `task` would give it."""
    if task == "phonemes":
        return list(entries)
    given = [analysis for entry in entries for analysis in entry.analyses]
    tagged = zip(given, encode(given, task), strict=True)
    made = (assemble(each.word, pieces(each.word, tags)) for each, tags in tagged)
    return [replace(entry, analyses=tuple(islice(made, len(entry.analyses)))) for entry in entries]
