"""Telling from its bytes what a file is and how it is encoded."""

import codecs
import re

from abugi.errors import InputError, UsageError

# What surrogateescape makes of a byte that does not decode.
DAMAGED = re.compile("[\udc80-\udcff]")

_BOMS = {
    "utf-32-le": codecs.BOM_UTF32_LE,
    "utf-32-be": codecs.BOM_UTF32_BE,
    "utf-16-le": codecs.BOM_UTF16_LE,
    "utf-16-be": codecs.BOM_UTF16_BE,
    "utf-8": codecs.BOM_UTF8,
}
_SIGNATURES = {
    rb"%PDF-\d": "a PDF",
    rb"PK\x03\x04": "a ZIP archive or an Office document (.docx, .xlsx, .odt)",
    rb"\xd0\xcf\x11\xe0\xa1\xb1": "an Office document (.doc, .xls)",
    rb"\{\\rtf": "an RTF document",
    rb"SQLite format 3\0": "an SQLite database",
    rb"\x89PNG": "a PNG image",
    rb"\xff\xd8\xff": "a JPEG image",
    rb"GIF8[79]a": "a GIF image",
    rb"II\*\0|MM\0\*": "a TIFF image",
    rb"RIFF....(WEBP|WAVE|AVI )": "an image or a recording",
    rb"PK\x05\x06": "an empty ZIP archive",
    rb"7z\xbc\xaf|Rar!\x1a|\x04\x22\x4d\x18": "a 7-Zip, RAR or LZ4 archive",
    rb"PAR1[\0-\x08\x0e-\x1f]": "a Parquet table",
    rb"ARROW1\0\0|\xff{4}..\0\0": "an Arrow table",
    rb".{257}ustar[\0 ]": "a tar archive",
    rb"\x80[\x02-\x05][\x95c(}\]]": "a Python pickle",
}
_DECLARATION = rb"""\s*(?=<)(?:<\?xml[^>]*encoding|.*?<meta[^>]*charset)\s*=\s*["']?([\w-]+)"""
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")
_CONTROLS = bytes([*range(9), *range(14, 21), *range(22, 26), *range(28, 32)])
_CODE_PAGES = (
    *("cp1252", "cp1250", "iso8859-2", "cp1251", "cp1254", "cp1257", "cp1253", "cp1255", "cp1256"),
    *("koi8-r", "koi8-u", "cp866", "cp1125", "iso8859-5", "mac-cyrillic", "iso8859-6", "cp874"),
    *("mac-roman", "cp850"),
)
# A guess needs this share of the confidence that chardet has in its own favourite. In a few Latin
# words all its confidences are tiny, and a gap below the second figure is noise.
_LEAST_SHARE, _NOISE = 0.75, 0.05
_ENOUGH_WORDS = 5
# In a few words there is little to go by, so the commoner code pages get a start.
_PRIORS = {"cp1252": 0.3, "cp1250": 0.15, "iso8859-2": 0.15, "cp1251": 0.15}
# Their trailing bytes overlap ASCII, so `join` could not find its markers without being told.
_MULTIBYTE = ("cp932", "euc_jis_2004", "gb18030", "big5hkscs", "cp949")
# The letters beyond ASCII in languages that the Latin code pages were made for.
_ALPHABETS = (
    *(
        "äöüßé",
        "àâæçéèêëîïôœùûü",
        "áéíñóúü",
        "áàâãçéêíóôõú",
        "àçèéìíïòóùúü",
        "åäæöøé",
        "áðéíóúýþæö",
    ),
    *("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    *("âçğıîöşûü", "äöõüšž", "āčēģīķļņšūž", "ąčęėįšųūž"),
)
# What a wrong code page makes of a word.
_GARBLED = r"""(?x)
    [\p{Cc}\p{Cs}\u2500-\u25ff]
  | \p{Latin}[^\P{L}\p{Latin}\p{Common}] | [^\P{L}\p{Latin}\p{Common}]\p{Latin}
  | \p{L}[^\p{L}\p{M}\p{Cf}\p{Pd}\p{Z}\0-\x7f’‘´·…“”„«»،]+\p{L}
  | \p{Ll}[^\P{Lu}A-Z] | [^\P{Ll}a-zß]\p{Lu} | [^\P{Latin}A-Za-z]{5}
"""


def codec_name(encoding: str) -> str:
    """Python's own name for an encoding that a user named."""
    try:
        "a".encode(encoding)
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        name = ""
    if not name or name in _NOT_FOR_FILES:
        raise UsageError(f"unknown encoding {encoding!r}; try utf-8, cp1252 or latin2")
    return name.removesuffix("-sig")


def is_wide(encoding: str | None) -> bool:
    """Whether even ASCII letters take several bytes."""
    return (encoding or "").startswith(("utf-16", "utf-32"))


def marked_encoding(head: bytes) -> tuple[str | None, bytes]:
    """The encoding that a file's first bytes prove, if any, and its byte-order mark.

    >>> marked_encoding("walk".encode("utf-16-be"))
    ('utf-16-be', b'')
    """
    for encoding, bom in _BOMS.items():
        if head.startswith(bom):
            return encoding, bom
    head = head[:4096]
    if b"\0" in head:
        # Whatever the script, nearly all the NULs of UTF-16 text are on one side.
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) > max(1, 10 * min(even, odd), len(head) // 100):
            encoding = "utf-16-be" if even > odd else "utf-16-le"
            if all(word.isprintable() for word in head.decode(encoding, "ignore").split()[:5]):
                return encoding, b""
    return None, b""


def declared_encoding(head: bytes, sample: bytes) -> str | None:
    """The code page that XML or HTML names for itself, unless the sample is mostly UTF-8.

    >>> declared_encoding(b'<?xml version="1.0" encoding="ISO-8859-2"?>', b"\\xb9el")
    'iso8859-2'
    """
    match = re.match(_DECLARATION, head[:4096], re.IGNORECASE | re.DOTALL)
    try:
        name = codec_name(match[1].decode()) if match else "utf-8"
    except UsageError:
        return None
    valid, damaged = _utf8_evidence(sample)
    if name.startswith("utf") or valid > damaged:
        return None
    # As browsers do: what is called Latin-1 or ASCII nearly always has Windows' quotation marks.
    return "cp1252" if name in ("iso8859-1", "ascii") else name


def binary_kind(head: bytes) -> str | None:
    """What a file is, if its first bytes are the signature of something other than text."""
    matches = (kind for start, kind in _SIGNATURES.items() if re.match(start, head, re.DOTALL))
    return next(matches, None)


def looks_binary(head: bytes) -> bool:
    """Whether control bytes are too common for text."""
    head = head[:4096]
    return len(head) - len(head.translate(None, _CONTROLS)) > max(3, len(head) // 25)


def guess_encoding(sample: bytes, source: str) -> str:
    """UTF-8 if the sample mostly is, else the code page in which it reads best.

    >>> guess_encoding("мама мыла раму".encode("cp1251"), "ru.txt")
    'cp1251'
    """
    valid, damaged = _utf8_evidence(sample)
    if valid >= max(damaged, 1):
        return "utf-8"
    words = list(dict.fromkeys(word[:200] for word in sample.split() if not word.isascii()))[:3000]
    ranked = _ranked_code_pages(words)
    mixed = valid > 3 + damaged // 10
    names = [name for name, _ in ranked]
    if ranked and not mixed and names[0] not in _MULTIBYTE and _is_clear(ranked, words):
        if not (rival := _far_likelier(names[0], words)):
            return names[0]
        names.insert(0, rival)
    hint = f" (perhaps {' or '.join(names[:2])})" if names else ""
    raise InputError(
        f"not UTF-8, and its encoding is too doubtful to guess; name it with --encoding{hint}",
        source,
    )


def _utf8_evidence(sample: bytes) -> tuple[int, int]:
    """How many characters beyond ASCII decode as UTF-8, and how many bytes do not."""
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(sample)
    valid = len(text.encode("utf-8", "ignore").decode()) - len(text.encode("ascii", "ignore"))
    damaged = len(text) - len(text.encode("utf-8", "ignore").decode())
    return valid, damaged


def _ranked_code_pages(words: list[bytes]) -> list[tuple[str, float]]:
    """The code pages that garble the fewest words, best first.

    Each has chardet's score, lowered if no one alphabet holds the letters that it gives.
    """
    import chardet
    import regex

    garbled = regex.compile(_GARBLED).search
    faults = {
        name: sum(bool(garbled(word.decode(name, "surrogateescape"))) for word in words)
        for name in _CODE_PAGES
    }
    allowed = min(min(faults.values()) + len(words) // 50, len(words) // 5)
    scores = {name: 0.0 for name in _CODE_PAGES if faults[name] <= allowed}
    for result in chardet.detect_all(
        b" ".join(words),
        ignore_threshold=True,
        compat_names=False,
        prefer_superset=False,
        include_encodings=["cp1252", *scores, *_MULTIBYTE],
    ):
        name = codec_name(result["encoding"] or "ascii")
        if name in scores or (name in _MULTIBYTE and result["confidence"] > 0.3):
            scores[name] = result["confidence"]
    for name, prior in _PRIORS.items():
        if name in scores:
            scores[name] += prior / (len(words) + 2)
    sample = b"".join(words)
    if "cp1250" in scores and not re.search(rb"[\x80-\x9f]", sample):
        scores["cp1250"] *= 0.97  # Its quotation marks, š and ž are all missing.
    for name in scores:
        letters = regex.findall(r"[^\P{Latin}a-z]", sample.decode(name, "ignore").lower())
        if letters:
            fit = max(sum(map(letters.count, alphabet)) for alphabet in _ALPHABETS)
            scores[name] *= (fit / len(letters)) ** 2
    return sorted(scores.items(), key=lambda item: -item[1])


def _far_likelier(guess: str, words: list[bytes]) -> str | None:
    """The encoding that chardet prefers by far, when it may choose among all that it knows."""
    import chardet

    sample = b" ".join(words)
    results = chardet.detect_all(
        sample, ignore_threshold=True, compat_names=False, prefer_superset=False
    )
    scores = {each["encoding"]: each["confidence"] for each in results if each["encoding"]}
    reading = sample.decode(guess, "replace")
    alike = [score for name, score in scores.items() if sample.decode(name, "replace") == reading]
    best = max(scores, key=scores.__getitem__, default=None)
    if best is None or len(words) < _ENOUGH_WORDS:
        return None
    needed = min(_LEAST_SHARE * scores[best], scores[best] - _NOISE)
    return best if max(alike, default=0) < needed else None


def _is_clear(ranked: list[tuple[str, float]], words: list[bytes]) -> bool:
    """Whether the best code page has enough words behind it, is the commonest, or is far ahead."""
    (best, score), sample = ranked[0], b" ".join(words)
    reading = sample.decode(best, "replace")
    rivals = [other for name, other in ranked if sample.decode(name, "replace") != reading]
    ahead = not rivals or score > 1.15 * rivals[0]
    return len(words) >= _ENOUGH_WORDS or best == "cp1252" or (best in _PRIORS and ahead)
