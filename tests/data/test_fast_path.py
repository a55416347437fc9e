"""Long files: the sieve changes no result, and a long read reports its progress."""

import random
import warnings

import pytest

from benford_lib.data import read_column
from benford_lib.data._reading import body, decoding, grid, progress

ODD_CELLS = ["", "n/a", "0,125", "0.125", "1,250", "1.250", "2019", "7 p", "(3)", "1e400", "-$4"]
ODD_CELLS += ["1.2.3", " 8 ", '"9"', '"1,250"', "5.", "12%", "2.999999999999999889e-01", "٣", "-"]
ODD_CELLS += ["4 €", "$4€"]
ODD_LABELS = ["Total", "x TOTAL", "Итого", "Consumer", "# a", "#a", " // a", '5" nail', '"a;, |b"']
ODD_LABELS += ['"two\nlines"', '"a ""b"" c"', '"a"b', "Mean", "é", "", ' "a"', "İİİ sum", '"# a"']


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK", 256)
    monkeypatch.setattr(grid, "BLOCK", 256)
    monkeypatch.setattr(grid, "_FOOTER_LINES", 5)
    monkeypatch.setattr("benford_lib.data._reading.table.SAMPLE_ROWS", 10)


def outcome(data, name, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            column = read_column(data, name, **options)
        except ValueError as error:
            return str(error)
    return (
        column.values.tolist(),
        column.skipped,
        column.largest,
        sorted(str(w.message) for w in caught),
    )


def messy_file(seed):
    rng = random.Random(seed)
    separator, name = rng.choice(",;\t| \n"), rng.choice(["cost", "2019"])
    mark = "." if separator == "," else rng.choice(".,")
    order = [1] if separator == "\n" else rng.sample(range(3), 3)
    end = rng.choice(["", "", separator.strip()])
    rows = [["who", name, "2020"]]
    for k in range(120):
        row = ["a", f"{rng.uniform(-9, 3000):.{seed % 4}f}".replace(".", mark), "5"]
        if k > 12 and rng.random() < 0.04:
            row[1] = rng.choice(ODD_CELLS)
        if k > 12 and rng.random() < 0.06:
            row[0] = rng.choice(ODD_LABELS)
        rows.append(rows[0] if k == 60 else row)
    lines = [separator.join(row[j] for j in order) + end for row in rows]
    lines[rng.randrange(20, 110)] += rng.choice(["\n", separator, f"{separator}7", "\nshort"])
    lines[30] = lines[30].rpartition(separator)[0]
    options = {"separator": separator, "decimal": rng.choice([None, mark]), "header": 1}
    return rng.choice(["\n", "\r\n"]).join(lines).encode(), name, options


@pytest.mark.parametrize("seed", range(40))
def test_the_sieve_changes_nothing(seed, monkeypatch):
    data, name, options = messy_file(seed)
    quick = outcome(data, name, **options)
    monkeypatch.setattr(body, "sieve", lambda *arguments: None)
    assert quick == outcome(data, name, **options)


@pytest.mark.parametrize("seed", range(20))
def test_the_sieve_changes_nothing_when_rows_are_left_out(seed, monkeypatch):
    data, name, options = messy_file(seed)
    options["leave_out"] = [17, 80, 81, *(c for c in ["é", '5" nail'] if c.encode() in data)]
    quick = outcome(data, name, **options)
    monkeypatch.setattr(body, "sieve", lambda *arguments: None)
    assert quick == outcome(data, name, **options)


@pytest.mark.parametrize("label", ["Seat", "", '"Seat ""A"""', " SEAT "])
@pytest.mark.parametrize("layout", ["{0},{1}", "x;{1};{0}", "x\t{0}\t{1}"])
def test_the_sieve_passes_on_the_rows_of_a_label_that_adds_up(label, layout):
    rows = [("who", "votes")]
    for k in range(1, 100):
        rows += [("a", 11 * k), ("b", 7), (label, 11 * k + 7)]
    text = "\n".join(layout.format(*row) for row in rows)
    values, skipped, *_ = outcome(text.encode(), "votes")
    assert skipped == {"total": 99} and values == [v for k in range(1, 100) for v in (11 * k, 7)]


@pytest.mark.parametrize("line", ["a,{}.5,b", '"a, b","1,{:03}.5",', "a;{},5;b", " a  {}e-01\tb"])
def test_clean_lines_are_not_split(line, monkeypatch):
    entries, take = [], body.Body._take
    monkeypatch.setattr(body.Body, "_take", lambda *given: entries.append(1) or take(*given))
    column = read_column("\n".join(line.format(k) for k in range(500)).encode(), 1, header=0)
    assert len(column.values) == 500 and len(entries) < 40


def test_a_mark_that_is_proved_late_applies_from_the_start():
    data = b"n;a\n" + b"x;1.250\n" * 200 + b"x;0,5\n" + b"x;2.500\n" * 200
    assert read_column(data, "a").values.tolist() == [1250] * 200 + [0.5] + [2500] * 200


def test_progress(monkeypatch, capsys):
    data = b"a\n" + b"15\n" * 300
    read_column(data)
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(progress, "_PATIENCE", 0)
    read_column(data)
    assert "\rReading line 2\r" in capsys.readouterr().err
    token = progress.listener.set((heard := []).append)
    read_column(data)
    progress.listener.reset(token)
    assert heard[0] == "Reading line 2" and capsys.readouterr() == ("", "")
