"""What `--language` adds: letters that a language types in two ways, and its optional marks.

Only spelling stands here. Nothing in this table tells the learners of a language's morphs.
"""

import logging
import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

# A pattern in composed text, before its case is lowered, and what takes its place.
Change = tuple[str, str | Callable[[re.Match[str]], str]]


class Language(NamedTuple):
    """`inner` counts between letters, and `letter` is a pattern for what counts as a letter.

    `since` is the first version of the rules for words that has this language.
    """

    changes: tuple[Change, ...] = ()
    inner: str = ""
    letter: str = ""
    since: int = 2


def swapped(pairs: str) -> Change:
    """From `ß=ss æ=ae`, with the capitals too."""
    table = dict(pair.split("=") for pair in pairs.split())
    table |= {a.capitalize(): b.capitalize() for a, b in table.items() if len(a.upper()) == len(a)}
    return "|".join(table), lambda match: table[match[0]]


def _bare(letters: str) -> Change:
    return swapped(" ".join(f"{char}={unicodedata.normalize('NFD', char)[0]}" for char in letters))


def _in_cyrillic(pairs: str) -> Change:
    """Latin letters that stand in for Cyrillic ones, inside a Cyrillic word."""
    pattern, replacement = swapped(pairs)
    return f"(?<={_CYRILLIC})(?:{pattern})++|(?:{pattern})++(?={_CYRILLIC})", (
        lambda match: re.sub(pattern, replacement, match[0])
    )


def _acute(match: re.Match[str]) -> str:
    return re.sub("[\u0304\u0306]", "", unicodedata.normalize("NFD", match[0])).replace(
        "\u0300", "\u0301"
    )


_CYRILLIC = "[\u0400-\u052f]"
_STRESS = (f"(?<={_CYRILLIC})[\u0300\u0301]+", ""), _in_cyrillic("á=а é=е ó=о ý=у")
_EAST_SLAVIC = *_STRESS, _bare("ѐѝ")
_HARAKAT = "[\u064b-\u0652\u0656-\u065f\u0670\u06d6-\u06dc\u06df-\u06e4\u06e7-\u06ed]", ""
_PERSIAN_KEYS = swapped("ي=ی ى=ی ك=ک")
_APOSTROPHE = "[ʻʼꞌ]", "'"
_PALOCHKA = f"(?<={_CYRILLIC})[Il1ІіӀ]|[I1ІӀ](?={_CYRILLIC})", "ӏ"
_HYPHEN = "[-\u2010\u2011]"
_IRISH_CAPITALS = "AEIOUÁÉÍÓÚ"
_IRISH_VOWEL = f"[{_IRISH_CAPITALS}{_IRISH_CAPITALS.lower()}]"
_CHILLUS = " ".join(f"{a}്\u200d={b}" for a, b in zip("ണനരലളക", "ൺൻർൽൾൿ", strict=True))
_HOMOPHONES = " ".join(
    f"{chr(ord(rare) + vowel)}={chr(ord(usual) + vowel)}"
    for rare, usual in ("ሐሀ", "ኀሀ", "ሠሰ", "ዐአ", "ፀጸ")
    for vowel in range(7)
)
_TONE_PLACES = " ".join(
    unicodedata.normalize("NFC", rf"{a}{b}{tone}={a}{tone}{b}")
    for a, b in ("oa", "oe", "uy")
    for tone in "\u0300\u0301\u0303\u0309\u0323"
)

_ROWS = {
    "am amh amharic": Language((swapped(_HOMOPHONES),)),
    "ar ara arb arz ary apc arabic": Language((_HARAKAT, swapped("أ=ا إ=ا آ=ا ٱ=ا ی=ي ک=ك"))),
    "az aze azj azerbaijani": Language((swapped("ә=ə ǝ=ə ș=ş"),)),
    "be bel belarusian uk ukr ukrainian rue": Language(
        (*_EAST_SLAVIC, _APOSTROPHE, _in_cyrillic("i=і ï=ї"))
    ),
    "bg bul bulgarian mk mkd mac macedonian sr srp serbian": Language(_STRESS),
    "bn ben bengali as asm assamese": Language((("ত্\u200d", "ৎ"),)),
    "br bre gn grn ha hau nv nav qu que so som cak quc usp yua": Language((_APOSTROPHE,)),
    "ca cat catalan": Language(
        (("(?<=[lL])[.•∙‧](?=l)|(?<=L)[.•∙‧](?=L)", "·"),),
        letter="(?<=[lL])[.•∙‧](?=l)|(?<=L)[.•∙‧](?=L)",
    ),
    "ce che chechen av ava avar abq ady dar inh kbd lbe lez tab": Language(
        (_PALOCHKA,), letter=f"(?<={_CYRILLIC})1|1(?={_CYRILLIC}{{2}})"
    ),
    "ckb sorani ku kur kurdish": Language((_PERSIAN_KEYS, ("ه\u200c", "ە"))),
    "cv chv chuvash": Language((_in_cyrillic("ă=ӑ ǎ=ӑ ĕ=ӗ ě=ӗ ç=ҫ ÿ=ӳ"),)),
    # Capitals are written without the accent, and so may need a diaeresis that the word has not.
    "el ell gre greek": Language((_bare("άέήίόύώϊϋ"), swapped("ΐ=ι ΰ=υ")), since=3),
    "eo epo esperanto": Language((swapped("cx=ĉ gx=ĝ hx=ĥ jx=ĵ sx=ŝ ux=ŭ"),)),
    "fa fas per pes prs persian farsi": Language(
        (_HARAKAT, _PERSIAN_KEYS, swapped("أ=ا إ=ا ۀ=ه ة=ه"), ("(?<=ه)\u0654+", ""))
    ),
    "fi fin finnish sv swe swedish": Language(inner=":"),
    "fil tl tgl tagalog": Language((_bare("áàâéèêíìîóòôúùû"),)),
    "fr fra fre french": Language((swapped("œ=oe æ=ae"),)),
    # A prefixed n or t has a hyphen before a small vowel, and none before a capital.
    "ga gle irish": Language(
        (
            (rf"\b([nt])(?=[{_IRISH_CAPITALS}])", r"\1-"),
            (r"\b([ntNT])[\u2010\u2011]", r"\1-"),
            (rf"\b([hH]){_HYPHEN}(?={_IRISH_VOWEL})", r"\1"),
        ),
        letter=rf"(?<=\b[nthNTH]){_HYPHEN}(?={_IRISH_VOWEL})",
        since=3,
    ),
    "grc": Language((("[\u1f00-\u1ffc][\u0300\u0304\u0306]*", _acute),)),
    "haw hawaiian sm smo samoan to ton tongan ty tah": Language(
        (("['ʼ]", "ʻ"),), letter=r"['‘’](?=\p{L})"
    ),
    "he heb iw hbo hebrew": Language((("[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4-\u05c7]", ""),)),
    "hi hin hindi": Language((("(?<=[कखगजफ])\u093c+|[\u200c\u200d]", ""), ("\u0901", "\u0902"))),
    "kk kaz kazakh": Language((_in_cyrillic("i=і ə=ә"),)),
    "la lat latin": Language((_bare("āēīōūȳăĕĭŏŭëï"), swapped("j=i v=u æ=ae œ=oe"))),
    "ml mal malayalam": Language((swapped(_CHILLUS), ("\u200c", ""))),
    "mn mon khk mongolian": Language((swapped("є=ө ѳ=ө ї=ү"),)),
    "mr mar marathi ne nep npi nepali": Language((("र्\u200d", "ऱ्"), ("[\u200c\u200d]", ""))),
    "os oss ossetian": Language((_in_cyrillic("æ=ӕ"),)),
    "ps pus pashto": Language((_HARAKAT, swapped("ك=ک گ=ګ"))),
    "ro ron rum mo romanian": Language((swapped("ş=ș ţ=ț"),)),
    "ru rus russian": Language((*_EAST_SLAVIC, _in_cyrillic("ë=е"), _bare("ё"))),
    "sa san sanskrit": Language((("[\u0951\u0952\u1cda]", ""),)),
    "sd snd sindhi": Language((_HARAKAT, swapped("ی=ي"))),
    "syc syr aii syriac": Language((("[\u0730-\u074a]", ""),)),
    "th tha thai lo lao": Language((swapped("\u0e4dา=ำ เเ=แ \u0ecdາ=ຳ ເເ=ແ"),)),
    "tr tur turkish crh gag": Language((swapped("ș=ş â=a û=u"), ("î", "i"), ("Î", "İ"))),
    "ug uig uyghur": Language((swapped("ی=ى ک=ك"),)),
    "ur urd urdu pnb skr": Language((_HARAKAT, _PERSIAN_KEYS, swapped("ه=ہ ة=ۃ"))),
    "uz uzb uzn uzbek": Language((("[ʻʼ`]", "'"),), letter="(?<=[oOgG])['‘’`]"),
    "vi vie vietnamese": Language(
        ((rf"(?<![qQ])(?:{swapped(_TONE_PLACES)[0]})\b", swapped(_TONE_PLACES)[1]),)
    ),
    "yi yid ydd yiddish": Language((swapped("װ=וו ױ=וי ײ=יי"),)),
    "yo yor yoruba": Language((("\u0329", "\u0323"),)),
}
LANGUAGES = {name: language for names, language in _ROWS.items() for name in names.split()}
DOTLESS_I = frozenset({"tr", "tur", "az", "aze", "crh", "gag", "turkish"})


def primary(tag: str | None) -> str:
    """The language of a tag, without script or region.

    >>> primary("pt_BR"), primary(None)
    ('pt', '')
    """
    return (tag or "").lower().replace("_", "-").partition("-")[0]


def language_of(tag: str | None, rules: int) -> Language:
    """What a version of the rules has for a language. Most, and unknown tags, have nothing."""
    language = LANGUAGES.get(primary(tag), Language())
    return language if language.since <= rules else Language()


def check_tag(tag: str) -> None:
    """Warn of a tag that names no language, since it would otherwise do nothing in silence."""
    import langcodes

    if primary(tag) not in LANGUAGES and not langcodes.tag_is_valid(tag):
        logging.getLogger("abugi").warning(
            f"--language {tag!r} is an unknown language tag, so no language's spelling rules "
            "apply; give an ISO 639 code, such as fa or rus"
        )
