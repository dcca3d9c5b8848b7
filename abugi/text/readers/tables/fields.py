"""Which field of many records holds the text."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain

from abugi.text.io.rows import COUNT_NAMES
from abugi.text.io.streams import NotTextError
from abugi.text.readers.document import Document

# The likeliest first.
TEXT_NAMES = str.split(
    """text full_text raw_content content contents body sentence sentences paragraph paragraphs
    transcription transcript utterance article document story tweet message comment review selftext
    texte texto testo tekst teks текст"""
)
WORD_FIELDS = str.split("""word wordform form words tokens token headword lexeme lemma""")
METADATA_NAMES = str.split(
    """id docid docno uid uuid url uri link guid date time timestamp created_at pubdate year user
    username author speaker lang language label labels category tag tags sentiment pos license meta
    metadata path file filename gloss glosses translation definition meaning"""
)
_CODE = re.compile(r"[\d_/@=]")
_LETTERS = re.compile(r"[^\W\d_]+")
_SHOWN, _GLIMPSE = 12, 200
# Fewer records than this do not show what is constant in a field.
_FEW_RECORDS, _NEARLY_ALL = 3, 0.8

# The values that each field has in the first records. A nested field's name has dots.
Columns = Mapping[str, Sequence[str]]


def named_fields(document: Document) -> list[str]:
    """The fields that the user asked for."""
    return [name.strip() for name in document.options.get("field", "").split(",") if name.strip()]


def text_fields(columns: Columns, document: Document) -> list[str]:
    """The fields that were asked for, or the one that plainly holds the text.

    Raises:
        NotTextError: There is no such field, or there are several and none stands out.
    """
    if document.options.get("field") in columns:
        fields = [document.options["field"]]
    else:
        fields = [_find(name, columns, document) for name in named_fields(document)]
    if not fields:
        fields = [_guess(columns, document)]
        document.choose("field", fields[0])
    document.pass_over("other field", len(columns.keys() - set(fields)))
    return list(dict.fromkeys(fields))


def last_name(field: str) -> str:
    """A field's own name, as the lists of names here have it.

    >>> last_name("tweet.Full Text")
    'full_text'
    """
    return field.rpartition(".")[2].strip().lower().replace(" ", "_")


def letters_in(values: Sequence[str]) -> int:
    """How much language the distinct values hold. Dates, codes and addresses hold none."""
    total = 0
    for value in set(values):
        tokens = value[:_GLIMPSE].split()
        words = [token for token in tokens if not _CODE.search(token, 0, 30)]
        if 2 * len(words) > len(tokens):
            letters = sum(len(word) for word in words if any(map(str.isalpha, word)))
            total += letters * max(len(value), _GLIMPSE) // _GLIMPSE
    return total


def _find(name: str, columns: Columns, document: Document) -> str:
    alike = [field for field in columns if name.lower() in (field.lower(), last_name(field))]
    if name in columns or len(alike) == 1:
        return name if name in columns else alike[0]
    if name.isdecimal() and 0 < int(name[:9]) <= len(columns):
        return list(columns)[int(name) - 1]
    raise _doubt(f"no field {name!r}", list(columns), document)


def _guess(columns: Columns, document: Document) -> str:
    letters = {field: letters_in(values) for field, values in columns.items()}
    varied = [
        field
        for field, values in columns.items()
        if letters[field] and last_name(field) not in METADATA_NAMES and not _is_boilerplate(values)
    ]
    for field in columns:
        if last_name(field) == "text" and _holds_titles(field, varied, columns, letters):
            problem = f"the field {field!r} hardly varies, as if it held titles"
            raise _doubt(problem, list(columns), document)
    if "text" in columns:
        return "text"
    if varied:  # A credit or a licence may be much longer than the text beside it.
        letters |= {field: 0 for field in columns if _is_boilerplate(columns[field])}
    worded = sorted(filter(letters.__getitem__, columns), key=lambda field: -letters[field])
    for name in (*TEXT_NAMES, *WORD_FIELDS):
        # `text` is the text even if the first records have none, but a short `comment` is not.
        named = [f for f in (columns if name == "text" else worded) if last_name(f) == name]
        named = [f for f in named if f.count(".") == min(other.count(".") for other in named)]
        if len(named) > 1:
            raise _doubt("several fields hold text", named, document)
        if named and (name in ("text", *WORD_FIELDS) or _stands_out(named[0], letters, columns)):
            if name in WORD_FIELDS and any(
                last_name(f) in COUNT_NAMES for f in columns.keys() - worded
            ):
                raise NotTextError(
                    "it lists words with counts, which are read from CSV, TSV or xlsx; "
                    f"save it as one of those, or count each word once with --field {named[0]}",
                    document.name,
                )
            return named[0]
    rivals = [field for field in worded if last_name(field) not in METADATA_NAMES]
    if not rivals:
        raise _doubt("no field seems to hold text", list(columns), document)
    prose = [field for field in rivals if _is_prose(columns[field])]
    best = (prose or rivals)[0]
    # Two fields of sentences are most often two languages, and a word before one is defined by it.
    alone = prose and all(4 * letters[field] < letters[best] for field in prose[1:])
    defines = any(_is_headword(columns[field]) for field in list(columns)[:1] if field in rivals)
    if len(rivals) == 1 or (alone and not defines):
        return best
    raise _doubt("several fields hold text", [f for f in columns if f in rivals], document)


def _holds_titles(
    field: str, varied: Sequence[str], columns: Columns, letters: Mapping[str, int]
) -> bool:
    """Whether a field has few values, beside one that has more of them and far more language."""
    values = [value for value in columns[field] if value.strip()]
    distinct = len(set(values))
    repeats = len(values) >= _FEW_RECORDS * distinct > 0 or _is_boilerplate(values)
    return repeats and any(
        letters[other] > 2 * letters[field] and len(set(columns[other])) >= distinct
        for other in varied
    )


def _is_boilerplate(values: Sequence[str]) -> bool:
    """Whether most of the letters are in words that nearly every value has."""
    rows = [set(_LETTERS.findall(value[:_GLIMPSE])) for value in values if value.strip()]
    counts = Counter(chain.from_iterable(rows))
    sizes = {word: len(word) * count for word, count in counts.items()}
    constant = sum(sizes[word] for word in counts if counts[word] > _NEARLY_ALL * len(rows))
    return len(rows) >= _FEW_RECORDS and 2 * constant > sum(sizes.values())


def _stands_out(field: str, letters: Mapping[str, int], columns: Columns) -> bool:
    """Whether a field is more than a remark beside a longer text or a dictionary's word."""
    remark = last_name(field) == "comment" and any(last_name(f) in WORD_FIELDS for f in columns)
    return not remark and 4 * letters[field] >= max(letters.values())


def _is_prose(values: Sequence[str]) -> bool:
    filled = [value for value in values if value.strip()]
    return 2 * sum(len(value) > 30 or len(value.split()) > 2 for value in filled) >= len(filled)


def _is_headword(values: Sequence[str]) -> bool:
    return not _is_prose(values) and len(set(values)) > max(4, 0.3 * len(values))


def _doubt(problem: str, fields: Sequence[str], document: Document) -> NotTextError:
    shown = [field if field.isprintable() else repr(field) for field in fields[:_SHOWN]]
    listed = ", ".join(name[:40] for name in shown) + ", …" * (len(fields) > _SHOWN)
    remedy = f"name the one to learn with --field ({listed}), or " if fields else ""
    return NotTextError(f"{problem}; {remedy}give --format text for all of it", document.name)
