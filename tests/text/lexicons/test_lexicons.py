import pytest

from abugi.errors import InputError
from abugi.text.lexicons import rows as lexicon_rows
from abugi.text.lexicons.reader import parse_lexicon, read_lexicon
from abugi.text.readers.conllu import tagged_words


def morphs(text, **options):
    entries = parse_lexicon(text.split("\n"), "lex", **options)
    return {entry.word: [" ".join(a.morphs) for a in entry.analyses] for entry in entries}


@pytest.mark.parametrize(
    "text",
    [
        "walked\twalk ed\nthe\tthe\nunkind\tun kind",
        "walked\twalk @@ed\t100\nthe\tthe\t000\nunkind\tun @@kind\t010\n",
        "walked\twalk:STEM ed:INFL\nthe\tthe:STEM\nunkind\tun:PREFIX kind:STEM",
        "walked\twalk:walk_V ed:+PAST\nthe\tthe:the_D ~:+SG\nunkind\tun:un_p kind:kind_A",
        "word,analysis\nwalked,walk-ed\nthe,the\nunkind,un-kind\n,\n",
        'My lexicon;;\n\n"Segmentation";"Word";\n"walk-ed";"walked";\nthe;the;\nun-kind;unkind;',
        'word,analysis,note\nwalked,walk-ed,"past,\n\nand, too"\nthe,the,\nunkind,un-kind,"""b"""',
        '[\n{"word": "walked", "morphs": ["walk", "ed"]}, {\n"word": "the", "morphs": ["the"]},\n'
        '{"word": "unkind", "morphs": ["un", "kind"]}\n]',
        "sep=;\nwalked;walk+ed\nthe;the\nunkind;un+kind",
        "# a comment\nwalked walk ed\nthe the\nunkind un kind",
        "walk ed\nthe\nun kind",
        "walk-ed\nthe\nun-kind",
        "# Output from Morfessor\n3 walk + ed\n9 the\n1 un + kind",
        " walked \t walk  ed \nthe\tthe\t\t\nunkind\tun + kind",
        '{"word": "walked", "morphs": ["walk", "ed"]}\n{"word": "the", "morphs": ["the"]}\n'
        '{"word": "unkind", "morphs": ["un", "kind"]}',
    ],
)
def test_every_layout_gives_the_same_lexicon(text):
    expected = {"walked": ["walk ed"], "the": ["the"], "unkind": ["un kind"]}
    assert morphs(text, strict=True) == expected


@pytest.mark.parametrize(
    "text", ["abated\tabat ed, abate d", 'abated,"abat-ed, abate-d"', "abated abat ed,\xa0abate d"]
)
def test_alternatives(text):
    assert morphs(text) == {"abated": ["abat ed", "abate d"]}


def test_labels_category_and_place_are_kept():
    (entry,) = parse_lexicon(["", "tries\ttry:V s:INFL\t100"], "lex")
    assert (entry.category, entry.source, entry.line) == ("100", "lex", 2)
    assert (entry.analyses[0].labels, entry.analyses[0].cuts) == (("V", "INFL"), None)


def test_awkward_words_are_ordinary():
    rows = {"nan": "nan", "NULL": "NULL", '"quoted': '"quot ed', "a:b": "a: b", "=1+1": "=1+1"}
    rows |= {"<script>": "<script>", "ice creams": "ice cream s", "x-rays": "x-ray s"}
    for delimiter in "\t,":
        text = "\n".join(f"{word}{delimiter}{analysis}" for word, analysis in rows.items())
        assert morphs(text, strict=True) == {word: [analysis] for word, analysis in rows.items()}


def test_a_words_own_hyphen_is_no_cut():
    assert morphs("x-rays,x-ray-s\ntries,try-s") == {"x-rays": ["x-ray s"], "tries": ["try s"]}


def test_a_bad_row_is_named_and_counted_or_refused(caplog):
    text = f"walked\twalk ed\nalone\ntalks\ttalk s\n{'a' * 101}\ta"
    assert list(morphs(text)) == ["walked", "talks"]
    assert "lex:2: no analysis of 'alone'; expected `word<TAB>morph morph`" in caplog.text
    assert "skipped 2 bad rows" in caplog.text
    with pytest.raises(InputError, match="lex:2: "):
        morphs(text, strict=True)


@pytest.mark.parametrize(
    "text",
    [
        *("", "walk\ntalk", "10 walk\n5 talk", "walk\t10\ntalk\t5\nrun\t2"),
        "It was a dark night, and nobody came.\nThe end.\nOr so they say in the town.",
    ],
)
def test_what_is_no_lexicon_is_refused(text):
    with pytest.raises(InputError, match="expected rows like"):
        morphs(text)


@pytest.mark.parametrize(
    ("header", "row"),
    [("word\tanalysis\n", "as\ta s\n"), ("lemma\tform\tfeatures\n", "walk\twalks\tV;PRS\n")],
)
def test_one_row_past_the_limit_is_refused_before_any_is_parsed(header, row, write, monkeypatch):
    monkeypatch.setattr(lexicon_rows, "MAX_LEXICON_ROWS", 1000)
    assert len(read_lexicon(write(f"# a comment\n{header}{row * 1000}"))) == 1000
    with pytest.raises(InputError, match="more than 1,000 rows"):
        read_lexicon(write(f"{header}{row[:2]}\t\n{row * 1000}"), strict=True)


@pytest.mark.parametrize("name", ["induce/eng.gold", "supervised/eng.dev.tsv"])
def test_public_lexicons_read_as_their_scorer_reads_them(data, name):
    rows = [line.split("\t") for line in (data / name).read_text("utf-8").splitlines()]
    expected = [(r[0], [a.split() for a in r[1].replace(" @@", " ").split(", ")]) for r in rows]
    entries = read_lexicon(data / name, strict=True)
    assert [(e.word, [list(a.morphs) for a in e.analyses]) for e in entries] == expected


def test_tagged_words(tmp_path):
    rows = [
        "1-2\tdel\t_\t_",
        "1\tde\t_\tADP",
        "2\tel\t_\tDET",
        "3\tmar\t_\tNOUN",
        "3.1\tes\t_\tAUX",
    ]
    (tmp_path / "f").write_text("\n".join(rows))
    assert list(tagged_words(tmp_path / "f")) == [("mar", "NOUN")]
    (tmp_path / "f").write_text("\n".join([*rows, "no row"]))
    with pytest.raises(InputError, match="f:6: expected CoNLL-U"):
        list(tagged_words(tmp_path / "f", strict=True))
