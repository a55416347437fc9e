"""A column shows its largest values with their rows' labels, and the reader can leave rows out."""

import pickle
import random
import re
from decimal import Decimal

import numpy as np
import pytest
from reading import read, with_warnings

PEOPLE = "Country,Code,People\nChad,TD,17\nWorld,,8000\nPeru,PE,34\n\nAsia,AS,4700\nNiue,NU,n/a"


def test_each_has_its_line_and_label():
    assert read(PEOPLE).largest == (
        (3, "World", 8000),
        (6, "Asia, AS", 4700),
        (4, "Peru, PE", 34),
        (2, "Chad, TD", 17),
    )


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("id,year,rate,v\n71,2019,0.5,-90\n72,2020,0.7,30", (2, "71, 2019", -90)),
        ('Title\n\nn,v\n"two\nlines",4\nb,9', (6, "b", 9)),
        ("v\n4\n9\n9", (3, "", 9)),
        ("n,v\na,4\nb,12345678901234567891", (3, "b", Decimal("12345678901234567891"))),
        ("n,v\na,4\nb,9\nTotal,13", (3, "b", 9)),
    ],
)
def test_the_first_of_them(text, first):
    assert read(text, "v").largest[0] == first


def test_a_file_of_one_line_counts_its_values_as_lines():
    assert read("4;90;7", header=0).largest[0] == (2, "", 90)
    assert read("4;90;7", header=0, leave_out=[2]).values.tolist() == [4, 7]


@pytest.mark.parametrize("order", ["random", "rising", "falling", "tied"])
def test_a_long_file_with_gaps_and_totals(order):
    rng = random.Random(1)
    values = [rng.randint(-(10**6), 10**6) for _ in range(20_000)]
    if order == "tied":
        values = [value % 7 for value in values]
    elif order != "random":
        values.sort(key=abs, reverse=order == "falling")
    lines, rows = ["name,v"], []
    for k, value in enumerate(values):
        lines.append(f"n{k},{value}")
        rows.append((len(lines), f"n{k}", value))
        if k % 97 == 0:
            lines.append("gap,n/a")
        if k % 1000 == 999:
            lines.append(f"Subtotal,{sum(values[k - 999 : k + 1])}")
    rows.sort(key=lambda row: -abs(row[2]))
    text = "\n".join(lines)
    assert read(text, "v").largest == tuple(rows[:10])
    unwanted = [line for line, _, _ in rows[:20]] + [name for _, name, _ in rows[20:40]]
    column = read(text, "v", leave_out=unwanted)
    assert column.largest == tuple(rows[40:50])
    assert column.values.sum() == sum(value for _, _, value in rows[40:])


@pytest.mark.parametrize("rows", [["World", "AS"], [3, 6], np.array([6, 3]), {"World", 3, "Asia"}])
def test_rows_are_left_out_by_line_or_by_a_cell(rows):
    column = read(PEOPLE, leave_out=rows)
    assert column.values.tolist() == [17, 34]
    assert column.skipped == {"left out": 2, "missing": 1}


def test_a_row_with_no_value_may_be_named_so_that_one_list_serves_every_column():
    assert read(PEOPLE, leave_out=["Niue"]).skipped == {"left out": 1}


def test_leaving_out_a_part_does_not_bring_its_total_back():
    text = "n,v\na,12\nb,30\nP Total,42\nc,7\nd,9\nQ Total,16"
    column = read(text, leave_out=["a", "Q Total"])
    assert column.values.tolist() == [30, 7, 9] and column.skipped == {"total": 2, "left out": 1}


def test_a_row_that_is_left_out_gets_no_warning():
    text = "n,v\nWorld,49\na,12\nb,30\nc,7\nd,ask"
    assert "'World' on line 2" in with_warnings(text)[1]
    assert with_warnings(text, leave_out=["World", "d"]) == ([12, 30, 7], "")


@pytest.mark.parametrize("row", ["Wrold", "Worl", "Asia, AS", 0, 1, 5, 99])
def test_a_row_that_is_not_there_is_refused(row):
    with pytest.raises(ValueError, match=f"leave_out= has {row!r},"):
        read(PEOPLE, leave_out=["World", row])


@pytest.mark.parametrize("rows", ["World", 3, [None], [2.5], [(3, "World", 8000)]])
def test_anything_but_a_list_of_rows_is_refused(rows):
    with pytest.raises((TypeError, ValueError), match="leave_out"):
        read(PEOPLE, leave_out=rows)


def test_a_notebook_shows_them_as_text():
    shown = read("n,v\n<b>A&B,1200\nc,5")._repr_html_()
    assert re.findall("<td[^>]*>(.*?)</td>", shown)[:3] == ["2", "&lt;b&gt;A&amp;B", "1,200"]


def test_they_survive_pickling():
    assert pickle.loads(pickle.dumps(read(PEOPLE))).largest[0] == (3, "World", 8000)
