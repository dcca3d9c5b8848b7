"""Markdown and Project Gutenberg's books, which look like plain text and are not all of it."""

import pytest

import abugi
from abugi.text.readers.markup import markdown

NOTE = """+++
author = "someone"
+++
Gudo {#anchor}
====

<div class="wide">wesi</div>

- [lom](folder/page.html "tip") and [lom][ref] `inline()` ![picture](a.png)
- ta**ru**mo &amp; <https://example.org/path> {{< shortcode >}}

| sipa | sipa |
| --- | --- |

~~~sql
INSERT INTO hens VALUES (1);

INSERT INTO hens VALUES (2);
~~~

[ref]: other/page.html
"""
PROSE = {"gudo": 1, "wesi": 1, "lom": 2, "and": 1, "tarumo": 1, "sipa": 2}


def test_markdown_is_known_by_its_start_or_its_name(read):
    assert read(NOTE) == read(NOTE.replace("\n", "\r\n")) == ("markdown", PROSE)
    assert read("<h1>Gudo</h1>\n\n[wesi](page)", "a.md.gz") == ("markdown", {"gudo": 1, "wesi": 1})
    assert read("---\ngudo wesi\n---\n# lom\n")[0] == "text"


def test_long_markdown_is_parsed_in_parts_between_blocks(read, monkeypatch):
    monkeypatch.setattr(markdown, "_PART", 60)
    text = "# gudo\n\n```\ncode\n\nmore\n```\n\nwe*si*\n\n" * 20
    assert read(text)[1] == {"gudo": 20, "wesi": 20}


HEADER = """The Project Gutenberg EBook of Gudo, by Nobody

Words about copying.

*** START OF THIS PROJECT GUTENBERG EBOOK GUDO, AND A TITLE
OF TWO LINES ***

Produced by Some Volunteers and
their friends

"""
LICENCE = """
End of the Project Gutenberg EBook of Gudo

*** END OF THIS PROJECT GUTENBERG EBOOK GUDO ***

Terms of use. Write to us to hear about new eBooks.
"""


@pytest.mark.parametrize("lines", [1, 13_070, 20_000])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_books_in_a_row_lose_their_notices_and_nothing_else(lines, newline, grammar):
    text = (HEADER + "gudo wesi\n" * lines + LICENCE) * 2 + "lom\n"
    data = text.replace("\n", newline).encode()
    result = abugi.ingest_text(grammar, (data[n : n + 999] for n in range(0, len(data), 999)))
    assert grammar.counts() == {"gudo": 2 * lines, "wesi": 2 * lines, "lom": 1}
    assert result.passed_over == {"Project Gutenberg notice": 4}


def test_a_book_as_a_web_page_loses_them_too(read):
    page = f"<html><body><pre>{HEADER}</pre><p>gudo wesi</p><pre>{LICENCE}</pre></body></html>"
    assert read(page) == ("html", {"gudo": 1, "wesi": 1})


def test_a_header_starts_at_its_first_line_or_else_with_the_file(read):
    assert read(f"lom\n{HEADER}gudo\n")[1] == {"lom": 1, "gudo": 1}
    assert read(HEADER.partition("\n")[2] + "gudo\n")[1] == {"gudo": 1}


def test_a_text_about_the_project_is_kept_whole(read):
    assert read("Project Gutenberg's books are free.\n")[1].total() == 5
