"""Files as statistics offices, banks, R and NumPy write them. An unexpected warning fails."""

import io
from decimal import Decimal

import numpy as np
import pytest
from reading import read, with_warnings

from benford_lib.data import read_column

pytestmark = pytest.mark.filterwarnings("error")


NOTES = "".join(f"Note {k};{k}.000,50\n" for k in range(1, 41))
LEDGER = "Day;Sum paid;Text\n1.3.2024;-2,50;Tea\n2.3.2024;1.200,00;Pay\n"
SUMMARY = "Party,Seats,Share\n" + "".join(f"P{k},{k + 20},0.{k}\n" for k in range(1, 9))


@pytest.mark.parametrize(
    ("text", "column", "values"),
    [
        (NOTES + "\n" + LEDGER, "sum paid", [-2.5, 1200]),
        (NOTES + LEDGER, "sum paid", [-2.5, 1200]),
        (NOTES + LEDGER, None, [-2.5, 1200]),
        ("Holder;Ann Bell\n" + NOTES + "\n" + LEDGER, None, [-2.5, 1200]),
        ("Sum paid;1.197,50\nYear;2024\n\n" + LEDGER, "sum paid", [-2.5, 1200]),
        ("Measure;Sum paid\nUnit;Euro\n\n" + LEDGER, "sum paid", [-2.5, 1200]),
        (SUMMARY + "\nWard,Roll,Votes\nA,90,31\nB,80,47\n", "votes", [31, 47]),
        (SUMMARY + "Ward,Votes\nA,31\nB,47\n", "votes", [31, 47]),
        (SUMMARY + "\nWard,2021,2022\nA,90,31\nB,80,47\n", "2022", [31, 47]),
        ("Title\n" * 30 + "Rows,2\n\na b c\n1 2.5 x\n2 3.5 y\n3 4.5 z\n", "b", [2.5, 3.5, 4.5]),
    ],
)
def test_the_header_is_found_under_a_preamble_or_summary(text, column, values):
    found, said = with_warnings(text, column)
    assert found == values and (not said or "header=" in said)


@pytest.mark.parametrize(
    ("text", "column", "second", "both", "later"),
    [
        ("Ward,Ash,Elm\nA,11,25\nWard,Elm,Ash\nB,37,49\n", "Ash", 3, [11, 49], [49]),
        ("Ward,Ash,Elm\nA,11,25\nWard,Elm,Ash\nB,37,49\n", 1, 3, [11, 49], [37]),
        ("Ash,Elm\n11,25\n\nWard,Roll,Ash,Elm\nB,90,37,49\n", "Elm", 4, [25, 49], [49]),
        ("Party,Votes\nAsh,11\n\nWard,Roll,Cast,Votes\nB,9,7,4\n", "Votes", 4, [11, 4], [4]),
        ("Area,2018,2019\nA,11,25\nArea,2019,2020\nB,37,49\n", "2019", 3, [25, 37], [37]),
        (",2018,2019\nA,11,25\n\n,2019,2020\nB,37,49\n", "2019", 4, [25, 37], [37]),
        ("Ward,Ash,Elm\nA,11,25\n2,Elm,Ash\nB,37,49\n", "Ash", 3, [11, 49], [49]),
        ("Ward,Ash,Elm\nA,11,25\n,,Ash\nB,37,49\n", "Ash", 3, [11, 49], [49]),
        ("Ward,Roll,Ash\nA,11,25\n\nAsh,Elm\n37,49\n", "Ash", 4, [25, 37], [37]),
    ],
)
def test_headers_that_disagree(text, column, second, both, later):
    with pytest.raises(ValueError, match=f"header={second} to start.*header=1"):
        read(text, column)
    assert with_warnings(text, column, header=1)[0] == both
    assert read(text, column, header=second).values.tolist() == later


def test_a_later_header_without_the_column_is_another_table():
    text = "Ward,Ash,Elm\nA,11,25\nWard,Oak,Elm\nB,37,49\nWard,Ash,Elm\nC,53,61\n"
    values, said = with_warnings(text, "Ash")
    assert values == [11, 53] and "another table" in said
    values, said = with_warnings(text, "Elm")
    assert values == [25, 49, 61] and "header=3" in said


@pytest.mark.parametrize("style", ["%.18e", "%.17g", "%.16e", "%.20f", "%.25g", "%.60f"])
def test_floats_written_in_full(style):
    rng = np.random.default_rng(0)
    values = [0.3, 0.7, -0.06, 3e-23, 0.29, 0, *rng.uniform(1, 99, 40), *rng.random(40).round(3)]
    values = values if "f" not in style else values[:3] + values[4:]
    np.savetxt(file := io.BytesIO(), values, style)
    assert read_column(file.getvalue()).values.tolist() == values


def test_floats_of_32_bits_and_percentages():
    np.savetxt(file := io.BytesIO(), np.float32([0.7, 0.3, 2**30, 12.5]))
    assert read_column(file.getvalue()).values.tolist() == [0.7, 0.3, 2**30, 12.5]
    assert read(f"a\n{0.29 * 100}%\n{3e22 * (1 - 1e-16)}").values.tolist() == [0.29, 3e22]


def test_the_name_settles_the_separator():
    assert read("a b\n512 307\n940 118", "b").values.tolist() == [307, 118]
    assert read("# a,b\n1,5\n2,7", "b").values.tolist() == [5, 7]


def test_rounding_noise_goes():
    noisy = [0.7 - 0.4, 0.1 + 0.7, 1.1 * 3, 100.1 - 100, 1000.3 - 1000, 4.35 * 100, 1 / 3]
    text = "\n".join(map(repr, noisy)) + "\n0.299999999999955"  # as a spreadsheet exports it
    assert read(text).values.tolist() == [0.3, 0.8, 3.3, 0.1, 0.3, 435, 1 / 3, 0.3]


@pytest.mark.parametrize(
    "cell",
    [
        "9007199254740993",
        "99999999999999991611392",  # the float 1e23, but also a whole number
        "0.29999999999999999999",
        "1234567890123456.78",
        "9999999999999.99",
        "0.999999999999999",
        "1e-400",
    ],
)
def test_long_exact_numbers_stay_exact(cell):
    assert [Decimal(str(value)) for value in read(f"a\n{cell}\n2").values] == [Decimal(cell), 2]


@pytest.mark.parametrize(
    "mark",
    [" p", " bep", " E", "r", "(1)", " (12)", "[3]", "[3][4]", " [note 2]", "[p]", "(a)", "*"]
    + ["**", "†", "¹", " 1)", "²⁾", " CR"],
)
def test_flags_and_footnotes_are_stripped_with_a_note(mark):
    values, said = with_warnings(f"n;a\nA;1,250.5{mark}\nB;: c\nC;8")
    assert values == [1250.5, 8] and f"from 1 row, such as '1,250.5{mark}'" in said


@pytest.mark.parametrize(
    "cell",
    [
        "1.2M",
        "5 kg",
        "5 m",
        "3k",
        "2 bn",
        "1.2B",
        "50p",
        "4 (kg)",
        "7 [m]",
        "10³",
        "6 pcs",
        "5 sec",
        "-4 DR",
        "1.2 (M)",
    ],
)
def test_units_and_multipliers_are_not_guessed(cell):
    values, said = with_warnings(f"n;a\nA;9\nB;{cell}\nC;8")
    assert values == [9, 8] and "as 'text'" in said


@pytest.mark.parametrize(
    ("text", "column", "values"),
    [
        ('n,a\nA,3.10 DR\nB,"1,200.00 CR"\nC,£4.25Dr', "a", [-3.1, 1200, -4.25]),
        ("n;a\nA;3,10 S\nB;1.200,00 H\nC;DR 4,25", "a", [-3.1, 1200, -4.25]),
        ("n;a\nA;3071\nB;45.600(2)\nC;88", "a", [3071, 45600, 88]),
        ('n,a\nA,"7,300[1]"\nB,88', "a", [7300, 88]),
        ("Area,2021 (1),2022*\nA,5,6 p\nB,7,8", 2, [6, 8]),
        ("31 p\n47 e\n5", None, [31, 47, 5]),
    ],
)
def test_flagged_columns(text, column, values):
    found, said = with_warnings(text, column)
    assert found == values and "stripped" in said


@pytest.mark.parametrize("separator", " \t,;")
@pytest.mark.parametrize("quote", ['"', ""])
@pytest.mark.parametrize("names", [("1", "2", "3"), ("Ash", "Elm", "Oak")])
def test_tables_with_row_names(separator, quote, names):
    rows = [["'age'", "'kind'", "'mass'"]]
    rows += [[f"'{n}'", f"{k + 1}07", "'x'", f"{k}.5"] for k, n in enumerate(names)]
    text = "\n".join(map(separator.join, rows)).replace("'", quote)
    for column, values in (("age", [107, 207, 307]), ("mass", [0.5, 1.5, 2.5])):
        found, said = with_warnings(text, column)
        assert found == values and bool(said) != bool(quote)


@pytest.mark.parametrize("separator", " \t,")
def test_a_vector_with_row_names(separator):
    text = '"x"\n"1" 512\n"2" 307\n"3" 940'.replace(" ", separator)
    assert read(text, "x").values.tolist() == [512, 307, 940]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ('a,b\n"3,071",0.5\n88,12.25%', [3071, 88]),
        ("a;b\n3.071;0,5\n88;7", [3071, 88]),
        ("a;b\n3,071;1.200.000\n2,500;7", [3.071, 2.5]),
        ('a,b\n3.071,"0,5"\n88,7', [3071, 88]),
        ("a;b\n3.071;x\n1.200.000;y", [3071, 1200000]),
    ],
)
def test_a_decimal_mark_proved_later_or_by_another_column(text, values):
    assert read(text, "a").values.tolist() == values


@pytest.mark.parametrize(
    "text", ["a;b;c\n3.071;0,5;0.5", "a;b\n3.071;01.2024\n88;12.2024", "a;b\n3.071;1.\n88;2."]
)
def test_other_columns_that_prove_nothing(text):
    with pytest.raises(ValueError, match="decimal="):
        read(text, "a")


@pytest.mark.parametrize(
    ("text", "column", "options", "values"),
    [
        ("Ash,1987\nElm,45\nOak,310", 1, {"header": 0}, [1987, 45, 310]),
        ("Trees\n\nAsh,1987,2003\nElm,45,7\nOak,310,9", 1, {"header": 3}, [45, 310]),
        ("Ash,1950,1961,2010\nElm,45,7,2\nOak,310,9,4", 1, {"header": 0}, [1950, 45, 310]),
        ("2019\n45\n310", None, {"header": 1}, [45, 310]),
        ("Age,10,20,30\nA,4,9,5\nB,7,1,8", 1, {"header": 1}, [4, 7]),
        ("id,7\n1,45\n2,310", 1, {"header": 1}, [45, 310]),
        (",0\n0,4.5\n1,3.1", 1, {"header": 1}, [4.5, 3.1]),
        ("n,a\nA,4\n# of visits,35\nB,7", "a", {"comment": ""}, [4, 35, 7]),
        ("n,a\nA,4\n#B,35\nC,7", "a", {"comment": "#"}, [4, 7]),
        ("n,a\nA,4\n//host/share,35\nC,7", "a", {"comment": ""}, [4, 35, 7]),
        ("a\n4\n# 35\n7", "a", {"comment": "#"}, [4, 7]),
        ("512 307 940", None, {"separator": " "}, [512, 307, 940]),
        ("512,307,940", None, {"separator": ","}, [512, 307, 940]),
        ("1 307\n2 940", 0, {"separator": "\n"}, [1307, 2940]),
        ("Mass\n1 307.5\n88", None, {"separator": "\n"}, [1307.5, 88]),
        ("a;lat\n3.071;52.52\n88;48.1", "a", {"decimal": ","}, [3071, 88]),
    ],
)
def test_a_guess_names_the_argument_that_settles_it(text, column, options, values):
    assert f"{next(iter(options))}=" in with_warnings(text, column)[1]
    assert read(text, column, **options).values.tolist() == values


def test_labels_that_all_start_with_a_hash_are_data():
    assert read("Order,a\n#1001,4\n#1002,35", "a").values.tolist() == [4, 35]


@pytest.mark.parametrize("column", [None, "absent" * 500, "a" * 300])
def test_messages_are_short(column):
    text = ",".join(["a" * 300] * 400) + "\n" + ",".join(["1.5"] * 400)
    with pytest.raises(ValueError, match="column") as error:
        read(text, column)
    assert len(str(error.value)) < 600
