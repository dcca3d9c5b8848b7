"""Tables whose names, types or values could lead to the wrong text."""

import datetime
import io
import zipfile

import openpyxl
import pytest

import abugi
from abugi import InputError
from abugi.text.readers.tables.json import _standard

LINES = ["gudoka wesi lomka", "wesi tarumo", "lomka sipa gudo", "taru nemi", "sipaka", "nemika wes"]


@pytest.mark.parametrize("title", ["Story {}", "The heron"])
def test_a_column_of_titles_is_not_the_text_whatever_its_name(title, read):
    table = "id\ttext\tline\n" + "".join(
        f"{n}\t{title.format(n // 3)}\t{line}\n" for n, line in enumerate(LINES)
    )
    with pytest.raises(InputError, match=r"hardly varies.*--field \(id, text, line\)"):
        read(table)
    assert read(table, field="line")[1]["wesi"] == 2


def test_a_long_credit_is_not_the_text(read):
    credit = "Licensed by the Example Archive of Speech, gift of {} #{}"
    rows = [(line, credit.format("ABCDEF"[n], n)) for n, line in enumerate(LINES)]
    assert read("".join(f"{a}\t{b}\n" for a, b in rows))[1].total() == 13
    with pytest.raises(InputError, match=r"--field \(1, 2\)"):
        read("".join(f"{a}\t{a[::-1]}\t{b}\n" for a, b in rows))


@pytest.mark.parametrize("odd", ["3rd_Person", "2019", "% of all uses in the whole sample?"])
def test_odd_names_in_a_header(odd, read):
    table = f"Key,Entry,{odd}\na,gudo,\nb,wesi,\n"
    assert read(table, "words.csv", field="Entry")[1] == {"gudo": 1, "wesi": 1}


def test_json_takes_what_json_lines_does(read):
    records = [
        r'{"text": "gudo\ud83dwesi NaN \\", "x": NaN}',
        r'{"text": "\ud801\udc28", "x": -Infinity}',
    ]
    expected = {"gudo": 1, "wesi": 1, "nan": 1, "\U00010428": 1}
    assert read("\n".join(records)) == ("jsonl", expected)
    document = "[" + ",\n".join(records) + "]"
    assert read(document) == ("json", expected)
    data = document.encode()
    assert b"".join(_standard(data[n : n + 1] for n in range(len(data)))) == b"".join(
        _standard([data])
    )


def test_parquet_converts_only_text(read):
    arrow, parquet = map(pytest.importorskip, ["pyarrow", "pyarrow.parquet"])
    unused = {
        "seen": arrow.array([1, 2], arrow.timestamp("ns")),
        "due": arrow.array([10**8, 0], arrow.date32()),
        "picture": [b"\x89PNG and so on", b"\xff\xfe\x00\x01"],
    }
    texts = ["gudo wesi", "gudo"]
    columns = {
        "body": arrow.array([text.encode() for text in texts]),
        "versions": arrow.array([[("qaa", t)] for t in texts], arrow.map_("string", "string")),
        "post": arrow.StructArray.from_arrays([unused["due"], arrow.array(texts)], ["at", "said"]),
        "turns": arrow.array([["gudo", None, "wesi", "gudo"], None]),
    }
    for name, column in columns.items():
        file = io.BytesIO()
        parquet.write_table(arrow.table({**unused, name: column}), file)
        assert read(file.getvalue()) == ("parquet", {"gudo": 2, "wesi": 1}), name


def workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("word", "count"), ("gudo", 3), ("wesi", 2), *rows]:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def rewritten(book, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


def test_formulas_without_values_get_a_warning(counted, caplog):
    assert counted(workbook(("lom", "=B2+B3")), "a.xlsx") == {"gudo": 3, "wesi": 2}
    assert "no value is stored for 1 formula, as in B4" in caplog.text


def test_a_date_is_no_word(counted, caplog, recwarn):
    book = workbook((datetime.date(2021, 3, 1), 5), (datetime.time(1, 2), 4), ("lom", 1))
    assert counted(book, "a.xlsx") == {"gudo": 3, "wesi": 2, "lom": 1}
    assert ":4: '2021-03-01 00:00:00' is a date" in caplog.text and "2 bad rows" in caplog.text
    counted(rewritten(book, b">44256<", b">99999999999<"), "b.xlsx")
    assert not [each for each in recwarn if "openpyxl" in each.filename]


def test_a_strict_workbook_is_named(grammar, write):
    old = b"schemas.openxmlformats.org/spreadsheetml/2006/main"
    book = rewritten(workbook(), old, b"purl.oclc.org/ooxml/spreadsheetml/main")
    with pytest.raises(InputError, match="Strict Open XML"):
        abugi.ingest(grammar, write(book, "a.xlsx"))
