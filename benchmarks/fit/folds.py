"""The family of each language in shared/data, and the folds that leave whole families out.

A family is the largest unit that linguists agree on, so Indo-European is one. It holds half of the
treebanks, and is a fold by itself.
"""

FAMILIES = {
    "Indo-European": "bre bul ces chu deu eng fao fas fpe gla gle got grc hin hye isl ita kmr lat "
    "lav nld pol por rus san spa",
    "Afroasiatic": "akk amh ara bej cop hau heb mlt say",
    "Austronesian": "cgc ind mjk ntu tgl tio",
    "Austroasiatic": "vie",
    "Boran": "boa",
    "Algic": "arp",
    "Turkic": "kir tur uig",
    "Mongolic": "mon",
    "Koreanic": "kor",
    "Northwest Caucasian": "abk abq",
    "Mande": "bam",
    "Mayan": "usp",
    "Sino-Tibetan": "jya",
    "Quechuan": "qux",
    "West Bomberai": "kgv",
    "Uralic": "est fin hun kpv myv",
    "Atlantic-Congo": "fwe nyb ruc ssw swh wol zul",
    "Tupian": "gub yrl",
    "Nakh-Daghestanian": "dar ddo lez",
    "Arawakan": "pnk",
}
FOLDS = (
    ("Indo-European",),
    ("Afroasiatic", "Austronesian", "Austroasiatic", "Boran", "Algic"),
    (
        "Turkic",
        "Mongolic",
        "Koreanic",
        "Northwest Caucasian",
        "Mande",
        "Mayan",
        "Sino-Tibetan",
        "Quechuan",
        "West Bomberai",
    ),
    ("Uralic", "Atlantic-Congo", "Tupian", "Nakh-Daghestanian", "Arawakan"),
)

_FOLD = {
    language: fold
    for fold, families in enumerate(FOLDS)
    for family in families
    for language in FAMILIES[family].split()
}


def fold_of(language: str) -> int:
    """The index in FOLDS of the fold that leaves `language` out."""
    return _FOLD[language]
