"""A row is a total only if the numbers prove it. Here ! marks the rows to be skipped."""

import random

import pytest
from reading import read, with_warnings


def outcome(table, **options):
    """Check that just the marked rows are skipped, and return the warnings."""
    rows = table.split("|")
    header = ",".join([*"abc"[: max(row.count(",") for row in rows)], "Amount"])
    values, said = with_warnings("\n".join([header, *rows]).replace("!", ""), "Amount", **options)
    assert values == [float(row.split(",")[-1]) for row in rows if row and row[0] != "!"]
    return said


@pytest.mark.parametrize(
    "table",
    [
        "a,12|b,30|c,7|!Total,49",
        "!Total,49|a,12|b,30|c,7",
        "a,12|b,30|c,7|!Total spent,49",
        "a,12|b,30|!Zwischensumme,42|c,7|!P und Q insgesamt,49",
        "a,12|b,30|!P_total,42|c,7|d,9|!Q - Subtotal:,16",
        "!합계,49|a,12|b,30|c,7",
        "a,12|b,30|c,7|!Somme,49",
        "a,12|b,30|!Subtotal,42|VAT,8.4|!Total,50.4",
        "a,12|b,30|!Total,42|c,7|d,9|!Total,16|!Total,58",
        # Above their rows, and on both sides
        "!P,Total,42|P,a,12|P,b,30|!Q,Total,16|Q,c,7|Q,d,9",
        "!Total,58|a,12|b,30|!P Total,42|c,7|d,9|!Q Total,16",
        "!Total P,42|a,12|b,30|!Total Q,16|c,7|d,9|!Grand total,58",
        # Nested, evenly or not
        "x,5|y,6|!X Total,11|a,12|b,30|!P Total,42|c,7|d,9|!Q Total,16|!PQ Total,58|!Total,69",
        "opening,1000||a,12|b,30|!Total in,42||c,7|d,9|!Total out,16",
        # A subtotal of one row, which the larger total proves
        "a,12|b,30|!P Total,42|c,7|!Q Total,7|!Grand Total,49",
        "a,12|!Total a,12|b,30|!Total b,30|!Total P,42|c,7|d,9|e,4|f,6",
        # Rounded to units, to hundreds and to fives
        "a,33|b,33|c,33|!Total,100|d,8|e,5|f,2",
        "a,0.33|b,0.33|c,0.33|!Total,1|d,8|e,5|f,2",
        "!Total,15100|a,4200|b,9700|c,1100",
        "!Total,1505|a,420|b,975|c,115",
        # Signs, zeros and floats
        "a,120|b,-120|!Subtotal,0|c,-7|d,-9|!Subtotal,-16",
        "a,12|b,30|!P Total,42|c,0|d,0|!Q Total,0|e,5|f,0|!R Total,5",
        "a,0.1|b,0.2|!Subtotal,0.3|c,1e15|d,8",
        # A firm among the rows is a part of the sum
        "a,12|Total Gas,95|b,30|!P Total,137|c,7|Total Gas,61|d,9|!Q Total,77",
        "a,250|Total Cleaning,250|b,30|!Total,530",
        # It ends the table, and exceeds the rows because some are withheld
        "a,12|b,30|c,7|!Total,80",
    ],
)
def test_totals_are_skipped_in_silence(table):
    assert outcome(table) == ""


@pytest.mark.parametrize(
    "table",
    [
        "a,12|Total Fitness,95|b,7",
        "a,12|b,30|Lump sum,95|c,7",
        "a,12|b,31|Total Energies,9",
        "Aisne,531|Nord,2608|Oise,829|Pas-de-Calais,1465|Somme,570",
        "Ferritin,88|Bilirubin total,41.5|Glucose,19|Calcium total,27.25|Zinc,132|Iron,23",
        "Consumer,12|Summer,30|Totally,42|x,5",
        # Repeated fees, and sums by chance
        "a,250|Total Cleaning,250|b,250|Total Cleaning,250|c,96",
        "a,250|b,250|Total Cleaning Ltd,500|c,96",
        "a,250|b,250|Total Gas,500|c,96|d,17|Total Gas,31|e,8|f,64|Total Gas,13",
        "a,6e23|b,2|c,3|Total flux,17|d,4",
        "a,3|b,4|Total Gas,8|c,5",
        "a,0|b,0|Bilirubin total,0|c,5|d,9",
        "a,0|b,250|Total Cleaning,250|c,5",
        # Categories
        "Min,3|" * 12 + "Mean,3",
        "Total,a,12|Total,b,30|Total,c,42|Total,d,5",
        "Men,a,12|Men,b,30|Men,c,8|Total,a,13|Total,b,29|Total,c,9",
    ],
)
def test_ordinary_rows_are_kept_in_silence(table):
    assert outcome(table) == ""


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        ("BP,182|Shell,151|Total,120|Eni,96", "kept 1 row "),
        ("A,Men,78|A,Women,83|A,Total,81|B,Men,64|B,Women,70|B,Total,67", "kept 2 rows "),
        ("a,12|b,30|Parks Total,95|c,7|d,9|Roads Total,60", "kept 2 rows "),
        ("a,12|b,30|!Subtotal,42|c,7|d,9|Subtotal,61|e,4", "kept 1 row "),
        ("a,12|b,30|!P Total,42|c,7|Q Total,7", "kept 1 row "),
        ("a,12|A Total,12|b,30|B Total,30", "kept 2 rows "),
        ("a,12|b,30|!Total rent,42|c,7|d,9|!Total food,16|e,5|Total tax,5", "kept 1 row "),
        ("a,1200.25|b,3000.5|Total rent,4201.75|c,7", "kept 1 row "),
        ("a,250|b,250|!Total Cleaning,500|c,96", "skipped 1 row "),
        ("BP,182|Eni,96|Shell,151|!Total,120", "skipped 1 row "),
        ("a,120|b,450|c,33|Total UK,640", "kept 1 row "),
        ("a,120|of which,30|b,45|c,190|Total expenditure,355", "kept 1 row "),
        ("World,49|a,12|b,30|c,7", "sum of the rest"),
        ("a,12|b,30|c,7|,49", "sum of the rest"),
        ("a,12|b,30|!Mean,21", "skipped 1 row "),
        ("a,12|b,30|!Average,21|!Count,2|!Total,42", "skipped 2 rows "),
        ("a,12|b,30|!Total,42|!Page,1", "skipped 1 row "),
        ("a,12|b,30||!Generated,2024", "skipped 1 row "),
        ("Ann,12|Eve,30|Max,17", "kept 1 row "),
        ("Osceola,6192|Page,15211", "kept 1 row "),
    ],
)
def test_a_warning_counts_its_rows_and_names_the_argument(table, warning):
    said = outcome(table)
    assert warning in said and "totals=" in said
    assert outcome(table.replace("!", ""), totals="keep") == ""


@pytest.mark.parametrize(
    "table",
    [
        "!A,Total,81|A,Men,78|A,Women,83|!B,Total,67|B,Men,64",
        "Men,a,12|Men,b,30|!Total,a,13|!Total,b,29",
        "Total,young,12|Total,old,30|!Total,Total,99",
        "a,12|!Total Madrid,95|Total Gas Ltd,7",
        "!World,49|a,12|b,30|c,7",
        "a,12|b,30|!Max,17",
    ],
)
def test_dropping_every_total(table):
    assert outcome(table, totals="drop") == ""


SEATS = "a,41|b,33|!{0},74|c,52|d,18|e,7|!{0},77|f,60|g,29|!{0},89"


@pytest.mark.parametrize(
    ("table", "named"),
    [
        (SEATS.format("Seat Votes:"), "'Seat Votes:' on line 4"),
        (SEATS.format(""), "'74' on line 4"),
        ("!All,74|a,41|b,33|!All,70|c,52|d,18|!All,89|f,60|g,29", "'All' on line 2"),
        # The first column may be a code, as in a census.
        ("!40,P,74|50,a,41|50,b,33|!40,Q,70|50,c,52|50,d,18|!40,R,89|50,f,60|50,g,29", "'40, P'"),
        # One is slightly off, and one has a single row.
        (SEATS.format("Seat") + "|h,15|i,80|!Seat,99", "skipped 4 rows"),
        (SEATS.format("Seat") + "|h,15|!Seat,15", "skipped 4 rows"),
        (SEATS.format("Subtotal") + "|h,15|i,80|!Subtotal,99|!Total,335", "'Subtotal' on line 14"),
    ],
)
def test_a_label_that_adds_up_three_times_is_a_total_in_all_its_rows(table, named):
    assert named in outcome(table)
    assert outcome(table, totals="drop") == outcome(table.replace("!", ""), totals="keep") == ""


def test_a_blank_label_may_lie_past_the_end_of_a_short_row():
    text = "Amount,Who\n41,a\n33,b\n74\n52,c\n18,d\n70\n60,e\n29,f\n89"
    assert with_warnings(text)[0] == [41, 33, 52, 18, 60, 29]


def election(regions):
    """Seats of four candidates, five to a region, with the sums of both."""
    rng, rows = random.Random(regions), []
    for _ in range(regions):
        seats = [[rng.randint(10, 9000) for _ in range(4)] for _ in range(5)]
        for votes in seats:
            rows += [*(f"N{count % 37},{count}" for count in votes), f"!Seat Votes:,{sum(votes)}"]
        rows.append(f"!Region Votes:,{sum(map(sum, seats))}")
    return "|".join(rows)


@pytest.mark.parametrize("regions", [3, 60])
def test_the_first_rows_find_the_labels_of_a_whole_election(regions):
    assert f"skipped {6 * regions} rows" in outcome(election(regions))


@pytest.mark.parametrize(
    "table",
    [
        "a,41|b,33|Cor,74|c,52|d,18|Cor,70|f,60|g,29",  # only twice
        SEATS.format("Cor").replace("!", "") + "|Cor,5|h,8|Cor,3|i,6|Cor,11",  # not most
        "|".join(["Rent,500|Water,100|Wage,600"] * 12),  # the same fees each month
        "Out,41|In,41|Out,52|In,52|Out,60|In,60|Out,7|In,7",  # double entries
        "|".join(f"n,{n}" for n in [1, 2, 3, 5, 8, 13, 21, 34, 55, 89]),
    ],
)
def test_a_label_that_adds_up_by_chance_is_data(table):
    assert outcome(table) == ""


@pytest.mark.parametrize("most", [3, 9, 99])
def test_small_counts_in_recurring_categories_are_data(most):
    rng = random.Random(most)
    for _ in range(20):
        rows = [f"{label},{rng.randint(0, most)}" for _ in range(8) for label in "abc"]
        assert outcome("|".join(rows)) == ""


def test_beside_proved_totals_the_other_totals_are_named():
    said = outcome(
        "a,45|b,37|!Total cash,82|c,14|d,28|!Total plant,42|Total owed,900|e,3|Total equity,700|f,5"
    )
    assert "'Total owed' on line 8, 'Total equity' on line 10" in said


def test_a_supplier_that_is_part_of_a_proved_total_is_not_named():
    assert outcome("a,12|Total Gas,95|!Total rent,107|c,7|d,9|Total Gas,61|!Total food,77") == ""


def test_figures_under_a_closing_total_are_named():
    table = "a,41|b,52|c,6|!Total:,99|Share,0.58|Turnout,0.71"
    assert "'Share' on line 6, 'Turnout' on line 7" in outcome(table)
    assert (
        outcome(table.replace("|Share", "|!Share").replace("|Turn", "|!Turn"), leave_out=[6, 7])
        == ""
    )


def test_a_second_block_under_a_total_is_not_stray():
    assert outcome("a,41|b,52|c,6|!Total,99||d,28|e,79|f,13") == ""


def test_skipped_totals_are_counted():
    assert read("n,a\nA,1\nB,2\nSubtotal,3\nC,4\nTotal,7").skipped == {"total": 2}


def test_a_wrong_choice_is_refused():
    with pytest.raises(ValueError, match="'keep' or 'drop'"):
        read("1\n2", totals=True)


@pytest.mark.parametrize("seed", range(10))
def test_a_long_ledger_with_subtotals_and_a_firm_called_total(seed):
    rng, rows, grand = random.Random(seed), [], 0
    for group in range(150):
        cents = [int(10 ** rng.uniform(2, 6)) for _ in range(rng.randint(1, 6))]
        rows += [f"{rng.choice(['Ash', 'Elm', 'Oak', 'Total Gas'])},{c / 100}" for c in cents]
        rows.append(f"!G{group} Total,{sum(cents) / 100}")
        grand += sum(cents)
    assert outcome("|".join([*rows, f"!Grand Total,{grand / 100}"])) == ""


@pytest.mark.parametrize("seed", range(10))
def test_a_category_of_small_rates_loses_no_row_to_chance(seed):
    rng = random.Random(seed)
    rows = [f"{sex},{rng.randint(0, 9)}" for _ in range(100) for sex in ("Men", "Women", "Total")]
    assert "kept 100 rows" in outcome("|".join(rows))
