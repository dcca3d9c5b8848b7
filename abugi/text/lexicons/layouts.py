"""The layouts of a lexicon: telling them apart, and parsing a row of each."""

import json
import re
from collections.abc import Callable, Sequence
from typing import Any

from abugi.analysis import Analysis
from abugi.text.io.lines import quoted
from abugi.text.io.rows import DELIMITERS, cells
from abugi.text.lexicons.notation import BadRowError, parse_analyses, parse_bare
from abugi.text.lexicons.tables import Row, find_columns, is_heading, whole_count

MORFESSOR_ROW = re.compile(r"\s*([0-9]{1,13}) (\S+(?: \+ \S+)*)\s*")
JSON_ARRAY = re.compile(r'\s*\[\s*\{\s*"')
_FLATCAT = re.compile(r"(\S+)/(PRE|STM|SUF|ZZZ)")
# Like `walk ed`, and not prose, markup or a count.
_BARE_ROW = re.compile(r"\s*(?:(?![0-9]++(?:\s|$))[^\s\\{}%>]++(?<![.;!?])\s*+(?:\+ )?){1,8}")
_DIVIDED = re.compile(r"\S[-=~+|·/ ]+\S")

Parser = Callable[[str], Row]


def find_parser(sample: Sequence[str]) -> tuple[Parser, int]:
    """The parser for these rows, and how many of them are a title or a header."""

    def most(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(line)) for line in sample) > len(sample)

    if most(lambda line: line.lstrip().startswith('{"')) or JSON_ARRAY.match("".join(sample)):
        return _json_row, 0
    if most(MORFESSOR_ROW.fullmatch):
        cut = any(" + " in line or "/STM" in line for line in sample)
        return _morfessor_row if cut else _count_list_row, 0
    for delimiter in DELIMITERS:
        rows = [cells(line, delimiter) for line in sample]
        if _are_columns(rows, delimiter) and (delimiter == "\t" or not most(_has_alternatives)):
            table, headings = find_columns(rows, delimiter)
            pairs = list(map(table.pair, rows[headings:]))
            if 2 * sum(a.isdigit() or b.isdigit() for a, b in pairs) > len(pairs) + 1:
                return _count_list_row, 0
            return table.parse, headings
    names = _only_cell(sample[0]).split()
    headings = int(all(map(is_heading, names)) and len(set(names)) == len(names))
    sample = sample[headings:]
    if any(map(_repeats_its_word, sample)):
        return _annotation_row, headings
    if not most(lambda line: _BARE_ROW.fullmatch(_only_cell(line))):
        return _prose_row if most(lambda line: " " in line.strip()) else _annotation_row, headings
    # A plain list of words has a few spaces and hyphens too.
    divided = sum(bool(_DIVIDED.search(line)) for line in sample)
    return _bare_row if 5 * divided > len(sample) else _annotation_row, headings


def _are_columns(rows: Sequence[list[str]], delimiter: str) -> bool:
    split = [row for row in rows if len(row) > 1]
    if delimiter == "\t":
        return 4 * len(split) > len(rows)
    # A first cell with spaces is a clause of prose, unless the second is the same without them.
    clauses = sum(" " in first and first.replace(" ", "") != second for first, second, *_ in split)
    # In `un|kind|ly` the bars part morphs.
    morphs = delimiter == "|" and not any(len(row[0]) > 1 and row[0][:2] in row[1] for row in split)
    return 2 * len(split) >= len(rows) > 0 and 2 * clauses <= len(split) and not morphs


def _repeats_its_word(line: str) -> bool:
    word, *morphs = line.replace(" @@", " ").replace(" + ", " ").partition(",")[0].split() or [""]
    if len(morphs) == 1 and ":" not in morphs[0]:
        morphs = re.split("[-+=/|·]", morphs[0])
    return len(word) > 2 and word == "".join(re.split("[:/]", morph)[0] for morph in morphs)


def _has_alternatives(line: str) -> bool:
    return "," in line and _repeats_its_word(line)


def _only_cell(line: str) -> str:
    """A row of one column, without the quotes and empty cells that a spreadsheet adds."""
    line = line.strip(" \t,;")
    return line[1:-1] if len(line) > 2 and line[0] == line[-1] == '"' else line


def _count_list_row(line: str) -> Row:
    raise BadRowError("a number stands for the word or its analysis; is this a list of counts?")


def _prose_row(line: str) -> Row:
    raise BadRowError(f"{quoted(line)} is not `word<TAB>morph morph`; is this running text?")


def _annotation_row(line: str) -> Row:
    word, *rest = line.split(None, 1) or [""]
    if word.isdigit() or (rest and rest[0].strip().isdigit()):
        return _count_list_row(line)
    if analyses := parse_analyses(word, "".join(rest)):
        return word, analyses, "", 1
    raise BadRowError(f"no analysis of {quoted(word)}; expected `word<TAB>morph morph`")


def _bare_row(line: str) -> Row:
    analyses = parse_bare(_only_cell(line))
    return analyses[0].word, analyses, "", 1


def _morfessor_row(line: str) -> Row:
    count, _, analysis = line.strip().partition(" ")
    morphs, labels = analysis.split(" + "), []
    if not (count.isdigit() and all(morphs)):
        raise BadRowError(f"{quoted(line)} is not `count morph + morph`")
    tagged = [match for morph in morphs if (match := _FLATCAT.fullmatch(morph))]
    if len(tagged) == len(morphs):
        morphs, labels = [match[1] for match in tagged], [match[2] for match in tagged]
    word = "".join(morphs)
    return word, (Analysis.from_morphs(word, morphs, labels),), "", whole_count(count)


def _json_row(line: str) -> Row:
    def strings(value: Any) -> bool:
        return isinstance(value, list) and all(
            isinstance(item, str) and item and item.encode() for item in value
        )

    try:
        row = json.loads(line.rstrip().removesuffix(","))
        word, morphs, labels = row["word"], row["morphs"], row.get("labels") or []
        valid = strings([word]) and morphs and strings(morphs) and strings(labels)
    except (ValueError, KeyError, TypeError, RecursionError):
        valid = False
    if not valid or len(labels) not in (0, len(morphs)):
        raise BadRowError('expected `{"word": "walked", "morphs": ["walk", "ed"]}`')
    count = whole_count(str(row.get("count", 1)))
    return word, (Analysis.from_morphs(word, morphs, labels),), str(row.get("category", "")), count


PARSERS = {"morfessor": _morfessor_row, "annotations": _annotation_row, "jsonl": _json_row}
