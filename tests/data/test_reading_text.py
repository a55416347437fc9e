"""Text files as people save them."""

import csv
import io
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reading import read

from benford_lib.data import read_column
from benford_lib.data._reading import decoding


@pytest.mark.filterwarnings("ignore:.*as a total on weak evidence")
@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    cents=st.lists(st.integers(-(10**11), 10**11), min_size=1, max_size=12),
    separator=st.sampled_from(",;\t|"),
    marks=st.sampled_from(
        [(",", "."), (".", ","), ("\xa0", ","), ("'", "."), ("", "."), ("", ",")]
    ),
    money=st.sampled_from(["{}", "${}", "{} €", "CHF {}"]),
    negative=st.sampled_from(["-{}", "({})", "{}-"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    above=st.sampled_from([[], [["Costs, 2019"]], [["# a note"], []], [["Year", "2019"], []]]),
    below=st.sampled_from([[], [[], ["Source: a survey"]], [["Total", "1", ""]]]),
)
def test_respellings_of_one_table(
    cents, separator, marks, money, negative, encoding, newline, above, below
):
    amounts = [Decimal(cent).scaleb(-2) for cent in cents]
    cells = [f"{abs(a):,}".translate({44: marks[0], 46: marks[1]}) for a in amounts]
    cells = [money.format(cell) for cell in cells]
    cells = [negative.format(c) if a < 0 else c for a, c in zip(amounts, cells, strict=True)]
    records = [["Müller, J", cell, "paid"] for cell in cells]
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator, lineterminator=newline)
    writer.writerows([*above, ["Name", " Größe ", "Status"], *records, *below])
    column = read_column(file.getvalue().encode(encoding), "GRÖSSE")
    assert column.values.tolist() == [float(amount) for amount in amounts]


@pytest.mark.parametrize(
    ("text", "column", "values", "skipped"),
    [
        ("12.5\n0\n3e2", None, [12.5, 0, 300], {}),
        ("1, 2, 3.5", None, [1, 2, 3.5], {}),
        ("1,5\n\n20", None, [1.5, 20], {"empty": 1}),
        ("Sales, 2019\nAmount\n1,5\n2,25\n3,5", None, [1.5, 2.25, 3.5], {}),
        ("Montant total\n1 234,50\n12,5", None, [1234.5, 12.5], {}),
        ("a,b\n1,2\n3,4\n5", "b", [2, 4], {"empty": 1}),
        ("# x y\n1   2.5\n# pause\n3   4.5", "y", [2.5, 4.5], {"comment": 1}),
        ("A,2019,5\nB,2020,6", 2, [5, 6], {}),
        ("sep=;\nn;a\nA;1,5", None, [1.5], {}),
        ("a\n12%\n1,23,456.5\n−3\n'7", None, [0.12, 123456.5, -3, 7], {}),
        ("n;a\nA;1,234\nB;5,6", None, [1.234, 5.6], {}),
        ("n;a\nA;1,234\nB;5,600,000", None, [1234, 5600000], {}),
        ("n,a\nA,1.234\nB,5.678", None, [1.234, 5.678], {}),
        ("a\nn/a\n..\n#DIV/0!\n$ -\ninf\n4", None, [4], {"missing": 4, "infinite": 1}),
        ('n,a\n"two\nlines",1\n5" nail,2', None, [1, 2], {}),
        ("n,a\nA,1\nn,a\nB,2", None, [1, 2], {"repeated header": 1}),
        (
            "n,a\nA,1\nB,2\nSubtotal,3\nC,4\nTotal,7\nNote: x",
            "a",
            [1, 2, 4],
            {"total": 2, "footer": 1},
        ),
        ("n,a\n,USD\nA,1\nB,2", "a", [1, 2], {}),
        ("Area,Pop,,GDP,\n,2018,2019,2018,2019\nA,10,20,1,2", "gdp 2019", [2], {}),
        ("id,2018,2019\n1,5,6\n2,7,8", 2019, [6, 8], {}),
        ("Report\n\nKreis;2019\nA;1,5\nB;30", "2019", [1.5, 30], {}),
        ("n,a\nA,2019\nB,30", None, [2019, 30], {}),
        ("Pop\nName,Pop\nA,1\nB,30", "pop", [1, 30], {}),
        ("Year,2019\n\nn,a\nA,1\nB,30", None, [1, 30], {"above the header": 1}),
        pytest.param("n,a\n" + "A,\n" * 700 + "B,5", "a", [5], {"empty": 700}, id="late start"),
    ],
)
def test_layouts_and_notations(text, column, values, skipped):
    found = read(text, column)
    assert (found.values.tolist(), found.skipped) == (values, skipped)


@pytest.mark.parametrize(
    ("text", "values", "warning"),
    [
        ("n,a\nA,pending\nB,30\nC,4", [30, 4], "1 row as 'text', such as 'pending' on line 2"),
        ("a\n1.2M\n5\n12²\n7\n8", [5, 7, 8], "2 rows as 'text', such as '1.2M' on line 2"),
        ("n;a\nA;5\nB;01.02.2024\nC;7", [5, 7], "1 row as 'date'"),
        ("n,a\nA,1,234\nB,56\nC,78", [56, 78], "misaligned row"),
        ("n,a,c\nA,1,234,\nB,56,\nC,78,", [56, 78], "misaligned row"),
        ("a\n00501\n10001", [501, 10001], "codes or dates"),
        ("a\n20240131\n20240201", [20240131, 20240201], "codes or dates"),
        ("n,b\nA,1\nB,2\n\nn,a\nC,3\nD,4", [3, 4], "pass header="),
    ],
)
def test_doubtful_cells_give_a_warning(text, values, warning):
    with pytest.warns(UserWarning, match=warning):
        assert read(text, "a").values.tolist() == values


@pytest.mark.parametrize(
    ("text", "cause", "options", "values"),
    [
        ("a\n1,234\n5,678", "'1,234' on line 2.*decimal=", {"decimal": "."}, [1234, 5678]),
        ("n;a\nA;1.234", "ambiguous.*decimal=", {"decimal": ","}, [1234]),
        ("n,a,b\nA,1,2", "numeric columns are 'a', 'b'", {"column": "B"}, [2]),
        ("12:7\n13:9", "no column of numbers", {"separator": ":", "column": 1}, [7, 9]),
        ("n,1,2\nA,5,6\nB,7,8", "choose one", {"header": 1, "column": 1}, [5, 7]),
    ],
)
def test_an_argument_settles_what_the_file_does_not(text, cause, options, values):
    with pytest.raises(ValueError, match=cause):
        read(text)
    assert read(text, **options).values.tolist() == values


def test_a_word_in_the_first_record_is_not_the_header():
    with pytest.warns(UserWarning, match="'pending' on line 2"):
        assert read("item,cost\nA,pending\nB,30").name == "cost"


def test_one_comma_on_every_line_may_be_two_columns():
    with pytest.warns(UserWarning, match="separator=','"):
        assert read("1,5\n2,25").values.tolist() == [1.5, 2.25]
    assert read("1,5\n2,25", 1, separator=",").values.tolist() == [5, 25]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"n,b\nA,1", "no column 'a'. The numeric columns are 'b'"),
        (b"a,b\n2024-01-31,1", "'date'.*numeric columns are 'b'"),
        (b"a,a\n1,2", r"several columns.*\[0, 1\]"),
        (b"a\n1.5\n2,5", "mixes decimal points"),
        (b"a,b\nr1,1,2\nr2,3,4", "do not line up"),
        (b'n,a\n"A,1\nB,2\nC,3', "line 2 has a quotation mark"),
        (b'n,a\n"A,1\nB,2\n"C",3', "line 2 has a quotation mark"),
        (b'n,a\n",1\nB,2\n",3\nD,4', "line 2 has a quotation mark"),
        (b"", "no column of numbers"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xls"),
        (bytes(range(256)), "binary"),
        (b"[1, 2, 3]", "JSON"),
        (b"\xef\xbb\xbfa\n\xe9", "encoding="),
    ],
)
def test_unreadable_files_name_the_cause(data, cause):
    with pytest.raises(ValueError, match=cause):
        read_column(data, "a")


def test_values_keep_digits_that_a_float_would_lose():
    cells = ["99999999999999999999", "1e400", "0.29999999999999999", "2"]
    assert read("\n".join(cells)).values.tolist() == [Decimal(cell) for cell in cells]
    assert read("0.30000000000000004\n2").values.dtype == float


@pytest.mark.parametrize(("name", "encoding"), [("Сумма", "cp1251"), ("金額", "cp932")])
def test_the_name_picks_the_code_page(name, encoding):
    assert read_column(f"n;{name}\nA;1,5".encode(encoding), name).name == name


def test_paths_and_uploads(tmp_path):
    path = tmp_path / "values.csv"
    path.write_bytes(b"a\n7")
    for source in (path, str(path), memoryview(b"a\n7"), io.BytesIO(b"a\n7")):
        assert read_column(source).values.tolist() == [7]
    with pytest.raises(TypeError, match="'rb'"):
        read_column(io.StringIO("a\n7"))


def test_a_name_stays_text():
    column = read("<img src=x>\n7")
    assert column.name == "<img src=x>" and "<img" not in column._repr_html_()


def test_limits(tmp_path, monkeypatch):
    with open(tmp_path / "large.csv", "wb") as file:
        file.truncate(decoding.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="limit of 100 MB"):
        read_column(tmp_path / "large.csv")
    monkeypatch.setattr(decoding, "MAX_LINES", 5)
    with pytest.raises(ValueError, match="limit of 5 lines"):
        read("1\n" * 6)
