"""Rows and cells that resemble headers, flags, codes or broken quotations, and are none."""

import pytest
from reading import read, with_warnings

YEARS = "Village;2013;2014;2015\nAshby;5090;5120;5188\n{}\nCrale;851;860;871\n"


@pytest.mark.parametrize(
    "row",
    [
        "Brook;2004;2032;2060",
        "Brook;1987;2015;2003",
        "Brook;2014;2015;2016",
        "Brook;2015;2014;2013",
        "\nBrook;2015;2013;1990",
        ";2015;1990;2003",
        "Village;2015;912;2003",
    ],
)
@pytest.mark.parametrize("column", ["2015", 3])
def test_a_village_whose_people_number_like_years(row, column):
    assert read(YEARS.format(row), column).values.tolist() == [5188, int(row[-4:]), 871]


def test_a_first_village_under_a_blank_line():
    text = "Village;2013;2014;2015\n\nBrook;2004;2032;2060\nCrale;851;860;871"
    assert read(text, 3).values.tolist() == [2060, 871]


def test_two_successive_numbers_after_a_blank_line_are_a_village():
    text = "Town,2010,2020\nAshby,512,530\n\nBrook,2004,2005\nCrale,77,81"
    assert read(text, "2020").values.tolist() == [530, 2005, 81]


def test_the_headers_words_after_a_blank_line_start_another_table():
    text = "Name,Town,Sales\nA,x,512\nB,y,77\n\nName,Town,Staff\nA,x,3\nB,y,9"
    values, said = with_warnings(text, "Sales")
    assert values == [512, 77] and "another table" in said


def test_a_note_with_a_year_gives_way_to_the_header():
    assert with_warnings("Year,2019\nRows,2\n\nn,a\nA,12\nB,30")[0] == [12, 30]


def test_a_glossary_is_no_second_table():
    assert with_warnings("id,Cost\n1,12\n2,30\n3,7\n\nCost,in euros", "Cost")[0] == [12, 30, 7]


def test_one_credit_makes_no_column_of_words_numeric():
    assert read("Text,a\nRent,4\n12.00 CR,7\nTea,9\nBus,5").name == "a"


@pytest.mark.parametrize("row", ["Women;2013;2014;2015", "\nTown;2015;2016;2017"])
def test_years_that_do_start_another_table(row):
    values, said = with_warnings(YEARS.format(row), "2015", header=1)
    assert values == [5188, 871 if "Women" in row else 851] and "different header" in said


@pytest.mark.parametrize("row", ["Debit,void,", "Credit,void,", "Type,void,void", "Debit,,"])
def test_a_row_that_shares_a_word_with_the_header(row):
    values, said = with_warnings(
        f"Type,Debit,Credit\nDebit,12,\n{row}\nCredit,,9\nDebit,45,", "Debit"
    )
    assert values == [12, 45] and "header" not in said


@pytest.mark.parametrize(
    "cell",
    [
        "2e",
        "1er",
        "7 d",
        "5 s",
        "25 bp",
        "62 dB",
        "62 DB",
        "1.5 Cr",
        "36.60 C",
        "2.25 D",
        "CR 1001",
    ],
)
def test_a_unit_is_not_a_flag(cell):
    values, said = with_warnings(f"n;a\nA;9\nB;{cell}\nC;8")
    assert values == [9, 8] and "1 row as 'text'" in said
    text = f"a;b\n{cell};9\n{cell};8"
    assert read(text).name == "b"
    with pytest.raises(ValueError, match="2 rows as 'text'"):
        read(text, "a")


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("7 d|9 p|8", [7, 9, 8]),
        ("7 d|:|8", [7, 8]),
        ("1.50 Cr|2.25 Dr", [1.5, -2.25]),
        ("3,10 S|12,00 H", [-3.1, 12]),
    ],
)
def test_other_cells_show_that_it_is_a_flag_after_all(cells, values):
    found, said = with_warnings("n;a\n" + "\n".join(f"x;{cell}" for cell in cells.split("|")))
    assert found == values and "stripped" in said


def test_flags_make_no_column_numeric_but_it_can_be_named():
    text = "Clause,Cases\n1(a),40\n2(b),75"
    assert read(text).name == "Cases"
    assert with_warnings("geo,2022\nAA,4230 p\nBB,925 p", "2022")[0] == [4230, 925]


@pytest.mark.parametrize("names", ["7 d,28 d", "1e,2e", "1 p,2 p", "1*,2*"])
def test_flags_make_no_heading_numeric(names):
    text = f"Mix,{names}\nA,21.5,33\nB,19,31"
    assert with_warnings(text, 2)[0] == [33, 31]
    assert read(text, names.split(",")[0]).values.tolist() == [21.5, 19]


@pytest.mark.parametrize("cell", ["Withheld.\nIf one, hidden", "one\n", "a\n\nb", 'a ""b""\nc'])
def test_a_cell_of_several_lines(cell):
    assert read(f'a,n\n4,"{cell}"\n7,x', "a").values.tolist() == [4, 7]


def test_stray_quotation_marks_that_make_a_valid_row_are_mentioned():
    values, said = with_warnings('n,a\n"Ash,1\nElm,2\nNail 5",3\nOak,4')
    assert values == [3, 4] and "line 2, quotation marks join" in said


def test_zero_written_in_full_is_no_code():
    assert read("Volume\n500\n000\n12300").values.tolist() == [500, 0, 12300]


@pytest.mark.parametrize(
    "start",
    ["<div>\n<table>", "<meta charset=utf-8><table>", "<!DOCTYPE html>", "MIME-Version: 1.0\n"],
)
def test_a_web_page_is_named(start):
    with pytest.raises(ValueError, match="HTML"):
        read(f"{start}<tr><td>120</td></tr>")


@pytest.mark.parametrize("second", ["(18,614)", "(4.5%)", "(−0.31)", "(10.1–14.5)", "(±120)"])
def test_the_first_of_two_figures_is_read_in_every_row(second):
    text = f"n;Area;Share\nA;48,210.5 {second};3\nB;612 {second};4\nC;31 (12);5"
    values, said = with_warnings(text, "Area")
    assert values == [48210.5, 612, 31] and "second figure from 3 rows" in said
    with pytest.raises(ValueError, match="choose one"):
        read(text)


@pytest.mark.parametrize("cell", ["1(2)", "12 (old)", "(020) 7946", "5 (10 kg)"])
def test_other_brackets_make_no_column_numeric(cell):
    assert read(f"a;b\n{cell};9\n{cell};8").name == "b"


def test_a_mark_inside_the_brackets_of_a_negative_number():
    values, said = with_warnings("n;a\nA;(4,138*)\nB;(340)\nC;2.5")
    assert values == [-4138, -340, 2.5] and "stripped" in said


def test_a_sentence_that_fits_no_row_is_not_the_header():
    text = "Rain at the old mill, by month\n\nJan 1990 58\nFeb 1990 163\nMar 1990 70"
    column = read(text, 2)
    assert (column.name, column.values.tolist()) == ("", [58, 163, 70])


def test_a_header_that_was_asked_for_is_not_a_sentence():
    with pytest.raises(ValueError, match="do not line up"):
        read("Town name People Area\nAsh 512 3\nElm 77 4", "People")


def test_a_header_that_commas_in_numbers_fail_to_fit_is_not_a_sentence():
    with pytest.raises(ValueError, match="do not line up"):
        read("Item,Cost\nRent,1,200\nRent,3,400", 1)
