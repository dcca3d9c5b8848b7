"""The family of each language in shared/data, and the folds that leave whole families out.

As in the data's own tables, each branch of Indo-European counts as a family. All of Indo-European
is half of the treebanks. The branches of any other family are left out together.
"""

FOLDS = (
    {
        "Germanic": "deu eng fao got isl nld fpe",
        "Greek": "grc",
        "Armenian": "hye",
        "Tupian": "gub yrl",
        "Northwest Caucasian": "abk abq",
        "Mayan": "usp",
        "Sino-Tibetan": "jya",
        "Quechuan": "qux",
        "West Bomberai": "kgv",
    },
    {
        "Afroasiatic": "akk amh ara bej cop hau say",
        "Austronesian": "cgc ind mjk ntu tgl tio",
        "Austroasiatic": "vie",
        "Celtic": "bre gla gle",
        "Boran": "boa",
        "Algic": "arp",
    },
    {
        "Turkic": "kir tur uig",
        "Mongolic": "mon",
        "Koreanic": "kor",
        "Mande": "bam",
        "Slavic": "bul ces chu pol rus",
        "Baltic": "lav",
        "Indo-Aryan": "hin san",
        "Iranian": "kmr",
    },
    {
        "Uralic": "est fin hun kpv myv",
        "Atlantic-Congo": "fwe nyb ruc ssw swh wol",
        "Italic and Romance": "ita lat por spa",
        "Nakh-Daghestanian": "dar lez",
        "Arawakan": "pnk",
    },
)
FAMILIES = {family: languages for fold in FOLDS for family, languages in fold.items()}

_FOLD = {
    language: fold
    for fold, families in enumerate(FOLDS)
    for languages in families.values()
    for language in languages.split()
}


def fold_of(language: str) -> int:
    """The index in FOLDS of the fold that leaves `language` out."""
    return _FOLD[language]
