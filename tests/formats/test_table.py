import csv
import io
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from monitor.errors import InputError
from monitor.formats.table import find_table, whole_rows
from monitor.formats.text import Text, read_text
from monitor.formats.values import name_key, parse_number


def rows(text):
    table = find_table(Text(Path("t.csv"), text.split("\n"), ""), ["name", "value"], ["note"])
    return [(row.name("name"), row.number("value")) for row in whole_rows(table)]


@pytest.mark.parametrize(
    "name", ["三ヶ日", "天竜", "蒲郡", "富士", "掛川 1", "御前崎西", "榛原", "土肥", "ミッカビ"]
)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc_jp", "iso2022_jp"]
)
def test_a_single_japanese_name_is_enough_to_find_the_encoding(tmp_path, name, encoding):
    (path := tmp_path / "t.csv").write_bytes(f"name,value\r\n{name},1\r\n".encode(encoding))
    assert read_text(path, 1).lines == ["name,value", f"{name},1", ""]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_accents_are_not_taken_for_kanji(tmp_path, encoding):
    (path := tmp_path / "t.csv").write_bytes("Hélène,Müller,35°".encode(encoding))
    assert read_text(path, 1).lines == ["Hélène,Müller,35°"]


def test_one_damaged_byte_spoils_only_its_row(tmp_path):
    (path := tmp_path / "t.csv").write_bytes(
        "三ヶ日,1\n御前崎,2\n".encode() + b"\xff,3\n" + "蒲郡".encode()[:-1]
    )
    assert read_text(path, 1).lines[:2] == ["三ヶ日,1", "御前崎,2"]


def test_workbooks_and_oversized_files_are_refused(tmp_path):
    (path := tmp_path / "t.csv").write_bytes(b"PK\x03\x04" + bytes(1 << 20))
    for limit, message in ((2, "Save it as CSV"), (1, "limit is 1 MB")):
        with pytest.raises(InputError, match=message):
            read_text(path, limit)


@pytest.mark.parametrize(
    "text",
    [
        "name,value\nA,-1.5e-8",
        "Export of 1 March, by site\n\n NAME ;Value\n;\nA;-1,5E-08\n\n",
        "sep=\t\nvalue\tname\n-1.5D-8\tA\n",
        "ｎａｍｅ，ｖａｌｕｅ\nA，－１．５ｅ－８",
        "# name value\nA   −1.5e-8",
        "# name, value: see below\nname;value\n# a remark\nA;-1.5e-8\nname;value",
        '"name","value","note",,\n"A","-1,5e-8","two\nlines, here",,',
    ],
)
def test_layouts(text):
    assert rows(text) == [("A", -1.5e-8)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,value\nA,1,5", "line 2: the row has 3 cells"),
        ('name,value\nA,"1,234"', "ambiguous"),
        ("name;value\nA;1.234\nB;0,5", "ambiguous"),
        ("name,value,value\n", "twice"),
        ("value,name\n#DIV/0!,A", "not a number"),
        ("name,valeur\n", "lacks value"),
        ("\n", "empty"),
        *(
            (f"name,value\nA,{bad}", "not a number")
            for bad in ("inf", "1e999", "1_0", "10²", "3 nstrain", "1.2.3")
        ),
    ],
)
def test_doubt_is_an_error(text, message):
    with pytest.raises(InputError, match=message):
        rows(text)


def test_a_stray_quote_does_not_swallow_the_next_rows():
    table = find_table(Text(Path("t"), ["name,value", '"A,1', "B,2", 'C",3'], ""), ["name", "value"])
    assert [row.cells for row in table][1] == ["B", "2"]


def test_spellings_of_a_name():
    assert name_key("掛川　１") == name_key("掛川1") and name_key("三ケ日") == name_key("三ヶ日")


NUMBERS = st.floats(allow_nan=False, allow_infinity=False)


@given(NUMBERS, st.sampled_from("eEdD"), st.booleans())
def test_any_number_survives_its_spellings(value, exponent, wide):
    text = f"{value:.17e}".replace("e", exponent)
    assert parse_number("".join(chr(ord(c) + 0xFEE0) for c in text) if wide else text, "x") == value


@given(
    st.lists(st.tuples(st.text('ab富士,;"|', min_size=1, max_size=6), NUMBERS), max_size=5),
    st.sampled_from(",;\t"),
)
def test_what_a_csv_writer_writes_is_read_back(table, separator):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator="\n").writerows([("name", "value"), *table])
    assert rows(out.getvalue()) == table


@given(st.binary(max_size=80), st.sampled_from([b"", b"name,value\n", b"\xff\xfe"]))
def test_any_bytes_give_rows_or_an_input_error(tmp_path_factory, data, start):
    (path := tmp_path_factory.getbasetemp() / "any.csv").write_bytes(start + data)
    with suppress(InputError):
        assert all(
            name and abs(value) < float("inf") for name, value in rows("\n".join(read_text(path, 1).lines))
        )


def test_a_stray_byte_does_not_turn_utf_8_into_another_encoding(tmp_path):
    (path := tmp_path / "t.csv").write_bytes("Hélène,Müller\n".encode() + b"\xeb,1")
    assert read_text(path, 1).lines[0] == "Hélène,Müller"
