import bz2
import codecs
import gzip
import lzma
import random

import pytest

from abugi.errors import InputError, UsageError
from abugi.text.io.lines import read_lines
from abugi.text.io.streams import Stream

FRENCH = "L’élève a déjà goûté à la crème, et le garçon naïf préfère « un café ».\n"
CZECH = "Děti běžely přes louku, protože chtěly vidět, jak se žluté šaty suší v říčním větru.\n"
HUNGARIAN = "A kertből hűvös szellő fújt, és az öreg tűzhely előtt ültünk egész délután.\n"
RUSSIAN = "Дети бежали через поле, потому что хотели увидеть, как заходит солнце.\n"
TURKISH = "Çocuklar ışığın altında şarkı söylüyor, öğretmenleri ise kapıda duruyordu.\n"
UKRAINIAN = "їхній\nдіти\nбігли\nчерез\nполе\nсім'я\nєдиний\nукраїнська\nвітер\nніч\nміста\n"
GREEK = "Τα παιδιά έτρεχαν στον κήπο και η μητέρα τους διάβαζε ένα βιβλίο.\n"


def text_of(*chunks, **options):
    return "".join(Stream(chunks, **options).texts())


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("text", [FRENCH, RUSSIAN])
def test_unicode_is_read_in_any_form_and_however_it_trickles_in(text, encoding):
    data = text.encode(encoding)
    assert text_of(data) == text
    assert text_of(*(data[i : i + 1] for i in range(len(data)))) == text


@pytest.mark.parametrize(
    ("text", "encoding", "name"),
    [
        (FRENCH, "cp1252", "1252"),
        ("a café\n", "cp1252", "1252"),
        ("cafés,café-s\nélèves,élève-s\n", "cp1252", "1252"),
        (CZECH, "iso8859-2", "Latin-2"),
        (CZECH, "cp1250", "1250"),
        (HUNGARIAN, "iso8859-2", "Latin-2"),
        (RUSSIAN, "cp1251", "1251"),
        (RUSSIAN, "koi8-r", "koi8-r"),
        (UKRAINIAN, "koi8-u", "koi8-u"),
        (UKRAINIAN, "mac-cyrillic", "mac-cyrillic"),
        (TURKISH, "cp1254", "1254"),
        (GREEK, "cp1253", "1253"),
    ],
)
def test_a_code_page_is_guessed_and_named(text, encoding, name, caplog):
    assert text_of(text.encode(encoding)) == text
    assert name in caplog.text and "--encoding" in caplog.text


@pytest.mark.parametrize(
    ("language", "encoding"),
    [("eng", "cp1252"), ("deu", "cp1252"), ("ces", "iso8859-2"), ("hun", "iso8859-2")],
)
def test_novels_in_code_pages(data, language, encoding):
    saved = (data / "text" / f"{language}.txt").read_text("utf-8").encode(encoding, "ignore")
    assert text_of(saved) == saved.decode(encoding)


def test_the_guess_waits_for_the_first_letter_beyond_ascii():
    plain = "plain words\n" * 100
    assert text_of(plain.encode(), CZECH.encode("cp1250")) == plain + CZECH


@pytest.mark.parametrize(
    "content",
    [
        bytes(random.Random(0).choices([32] * 15 + [*range(160, 256)], k=2000)),
        "日本語のテキストです。これは例です。".encode("shift_jis"),
        b"abc \x81\x8d\x8f\x90 def\xff",
        CZECH.encode() + CZECH.encode("cp1250") * 3,
    ],
)
def test_a_doubtful_encoding_is_refused(content):
    with pytest.raises(InputError, match="--encoding"):
        text_of(content)


def test_a_guess_that_the_detector_ranks_low_is_refused():
    hebrew = "הילדים רצו בשדה כי הם רצו לראות את השמש שוקעת מעל הים הגדול"
    with pytest.raises(InputError, match="perhaps cp862"):
        text_of(hebrew.encode("cp862"))


def test_a_named_encoding_is_used_but_a_byte_order_mark_outranks_it():
    assert text_of("日本語".encode("shift_jis"), encoding="Shift-JIS") == "日本語"
    assert text_of(codecs.BOM_UTF8 + "é".encode(), encoding="latin-1") == "é"
    for name in ("klingon", "hex", "idna", "unicode_escape"):
        with pytest.raises(UsageError, match=name):
            text_of(b"a", encoding=name)


def test_utf16_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match="cut short"):
        text_of(FRENCH.encode("utf-16")[:-1])


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_archives_are_known_by_content_and_damage_is_named(module):
    packed = module.compress((CZECH * 50).encode("utf-16"))
    assert text_of(packed) == CZECH * 50
    with pytest.raises(InputError, match="damaged or cut short"):
        text_of(packed[:-9])


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("last", [True, False])
def test_lines_end_only_at_line_ends(tmp_path, end, last):
    lines = ["a b", "", "c\u2028d\x85e\x0cf"]
    (tmp_path / "f").write_bytes((end.join(lines) + end * last).encode())
    assert list(read_lines(tmp_path / "f")) == lines


def test_a_damaged_line_of_utf8_is_named(tmp_path):
    (tmp_path / "f").write_bytes(CZECH.encode() + b"bro\xffken\n")
    with pytest.raises(InputError, match="f:2: "):
        list(read_lines(tmp_path / "f"))
