"""The upload form, driven as a reader would drive it."""

from html.parser import HTMLParser

import ipywidgets
import pytest
from uploads import two_sheets

from benford_book import explorers
from benford_book.chapters.ch12_real_data.file_form import PageForm, findings
from benford_book.chapters.ch12_real_data.file_report import MENUS
from benford_book.chapters.ch12_real_data.file_widgets import _chosen_file
from benford_book.explorer_engine.explorer import BOOK_BUILD

pytestmark = pytest.mark.slow
POWERS = [3**k for k in range(200)]


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.parts = [], []
        self.feed(source)
        self.text = " ".join(" ".join(self.parts).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.parts.append(data)

    def all(self, name):
        return [attrs for tag, attrs in self.tags if tag == name]


class Form:
    def __init__(self):
        self.box = explorers.upload()
        self.invitation, _, *fields, self._reading, self._rows, self._report = self.box.children
        self.fields = {field.description: field for field in fields}

    @property
    def chooser(self):
        return self.box.children[1]

    @property
    def html(self):
        return self._reading.value + self._report.value

    @property
    def rows(self):
        return {box.description: box for box in self._rows.children}

    def tick(self, description):
        self.rows[description].value ^= True
        return Page(self.html)

    def choose(self, content, name="data.csv"):
        """Send what the browser sends, which depends on the version of ipywidgets."""
        content = content.encode() if isinstance(content, str) else content
        about = {"name": name, "type": "", "size": len(content)}
        if ipywidgets.__version__.startswith("7."):
            state = {"metadata": [about], "data": [memoryview(content)]}
            state["_counter"] = self.chooser._counter + 1
        else:
            state = {"value": [about | {"content": memoryview(content), "last_modified": 0}]}
        self.chooser.set_state(state)
        return Page(self.html)

    def fill(self, label, value):
        field = self.fields[label]
        setattr(field, "label" if hasattr(field, "options") else "value", value)
        return Page(self.html)


@pytest.fixture
def form(monkeypatch):
    monkeypatch.delenv(BOOK_BUILD, raising=False)
    return Form()


def lines(*cells):
    return "\n".join(map(str, cells))


def test_before_a_file_it_states_the_limit_and_reports_nothing(form):
    assert "10 MB" in form.invitation.value
    assert form.fill("Header line", "2").text == ""


def test_it_shows_the_report_and_a_described_plot(form):
    page = form.choose(lines("amount", *POWERS))
    ones = sum(str(power)[0] == "1" for power in POWERS)
    assert "n = 200" in page.text and f" 1 {ones} 60.2 " in page.text
    assert "Warning" not in page.text
    (image,) = page.all("img")
    assert image["src"].startswith("data:image/png;base64,iVBOR")
    assert "first digit of 200 values" in image["alt"]


@pytest.mark.parametrize(
    ("test", "row"), [("first two digits", " 29 3 "), ("second digit", " 9 3 ")]
)
def test_the_digits_can_be_chosen(form, test, row):
    assert row not in form.choose(lines("x", 0.29, 2.9, 290.5)).text
    assert row in form.fill("Digits", test).text


def test_every_skipped_cell_is_counted_by_reason(form):
    page = form.choose(lines("item,amount", "a,12", "b,n/a", "c,", "d,0", "e,0", "f,34", "g,56"))
    for count in ("missing: 1", "empty: 1", "zero: 2", "n = 3"):
        assert count in page.text


def test_a_warning_is_shown_every_time(form):
    for name in ("one.csv", "two.csv"):
        assert "Warning: too few values" in form.choose(lines("x", 1, 2, 3), name).text


def test_a_column_is_chosen_from_a_menu(form):
    page = form.choose(lines("price,weight,price", "1.5,70,3", "2.5,80,4", "3.5,95,6"))
    assert "Choose a column" in page.text and not page.all("table")
    assert "First values: 70.0, 80.0" in form.fill("Column", "weight").text
    form.fields["Column"].index = 2
    assert "First values: 3.0, 4.0" in Page(form.html).text


@pytest.mark.parametrize(
    "top", [[""] * 600, ["Suppressed"] * 600, ["Suppressed", "<5", "Suppressed", "", "41"] * 9]
)
def test_a_column_with_few_numbers_is_offered_and_no_other_is_tested(form, top):
    rows = [f"n{k},{k + 1},{cell}" for k, cell in enumerate([*top, "41", "41"])]
    assert "Choose a column" in form.choose(lines("name,beds,cases", *rows)).text
    page = form.fill("Column", "cases (few or no numbers near the top)")
    assert "Column: cases First values: 41.0, 41.0" in page.text


def test_a_new_file_forgets_what_was_said_about_the_last(form):
    form.choose(lines("Report", "", "2019", "n;x", "a;1.250", "b;2.500", "c;7"))
    form.fill("Header line", "4")
    form.fill("Decimal mark", "comma, as in 1.234,5")
    form.tick("2,500: b (line 6)")
    form.fields["Start again"].click()
    page = form.choose(lines("x", *(f"{power}.5" for power in range(1, 201))))
    assert "n = 200" in page.text and "First values: 1.5, 2.5" in page.text


COUNTRIES = lines("country,1990,2020", "Chad,6,17", "World,5300,7800", "Peru,22,33", "Fiji,1,2")


def test_a_large_row_is_left_out_and_put_back(form):
    form.choose(COUNTRIES)
    form.fill("Column", "2020")
    assert list(form.rows)[:2] == ["7,800: World (line 3)", "33: Peru (line 4)"]
    page = form.tick("7,800: World (line 3)")
    assert "left out: 1" in page.text and "n = 3" in page.text
    assert "First values: 6.0, 22.0, 1.0" in form.fill("Column", "1990").text
    assert "n = 4" in form.tick("Left out: World (line 3)").text


def test_a_row_can_be_put_back_after_an_error(form):
    form.choose(lines("n,x", "a,5", "b,0"))
    assert "Error" in form.tick("5: a (line 2)").text
    assert "n = 1" in form.tick("Left out: a (line 2)").text


@pytest.mark.filterwarnings("ignore:.*(too few values|fewer than)")
@pytest.mark.parametrize(
    ("test", "counted"),
    [("first digit", "123"), ("first two digits", ["17", "20", "33"]), ("second digit", "037")],
)
def test_the_code_that_is_shown_does_the_same(test, counted, monkeypatch):
    name = "Ada's <data>.csv"
    ticked = [[3, "World (line 3)"]]
    found = in_the_page(COUNTRIES.encode(), name, column="2", test=test, leave_out=ticked)
    monkeypatch.setattr("benford_lib.data._reading.column.content", {name: COUNTRIES.encode()}.get)
    *steps, last = Page(found["report"]).parts[-1].split("\n")
    exec("\n".join(steps), names := {})
    result = eval(last, names)
    assert [str(d) for d, n in zip(result.labels, result.counts, strict=True) if n] == list(counted)


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (lines("n,x", "BP,182", "Total,120", "Eni,96"), "“Totals: drop them all” to skip"),
        (lines("x", "1,5", "2.5", "0,25"), "use “Decimal mark: point, as in 1,234.5” or"),
        (lines("2019", "512", "77"), "use “Header line: 1” if it does"),
        (lines("x", "# 5", "7", "9"), "use “Comments: read every line”"),
        (lines("n,x", "a,41", "b,52", "Total,93", ",0.5"), "use the list of largest values"),
    ],
)
def test_advice_names_the_fields_of_the_form(content, advice):
    text = Page(in_the_page(content.encode())["reading"]).text
    assert advice in text and "=" not in text


def test_the_decimal_mark_settles_an_ambiguous_column(form):
    page = form.choose(lines("item\tamount", "a\t1,234", "b\t5,678"))
    assert "Use “Decimal mark: point, as in 1,234.5” to read 1234" in page.text
    assert "1.234, 5.678" in form.fill("Decimal mark", "comma, as in 1.234,5").text
    assert "1234.0, 5678.0" in form.fill("Decimal mark", "point, as in 1,234.5").text


def test_the_separator_and_the_header_can_be_given(form):
    form.choose(lines("12,5", "34,25", "56,75"))
    form.fill("Separator", "comma")
    assert "First values: 5.0, 25.0, 75.0" in form.fill("Column", "column 2").text
    form.fill("Header line", "1")
    assert "First values: 25.0, 75.0" in form.fill("Column", "5").text
    assert "whole number" in form.fill("Header line", "top").text


def test_the_encoding_can_be_given(form):
    form.choose(lines("Сумма", 12, 34).encode("koi8_r"))
    assert "Column: Сумма" in form.fill("Encoding", "koi8_r").text
    assert "Error" in form.fill("Encoding", "no such thing").text


LEDGER = lines("item,amount", "a,12", "b,30", "Parks Total,42", "Total Fitness,7", "c,95")
TOTALS = [
    ("skip those that add up", "12.0, 30.0, 7.0, 95.0"),
    ("keep them all", "12.0, 30.0, 42.0, 7.0, 95.0"),
    ("drop them all", "12.0, 30.0, 95.0"),
]


@pytest.mark.parametrize(("choice", "values"), TOTALS)
def test_the_reader_decides_about_totals(form, choice, values):
    form.choose(LEDGER)
    assert f"First values: {values} Cells" in form.fill("Totals", choice).text


def in_the_page(content, file="mine", **chosen):
    """What the page's form finds, with the fields that it has and their first options."""
    page = Page(PageForm()._repr_html_())
    names = [field["name"] for field in page.all("select") + page.all("input") if "name" in field]
    settings = {name: chosen.get(name) or next(iter(MENUS.get(name, [""]))) for name in names}
    found = findings(file, content, settings | {"leave_out": chosen.get("leave_out", [])}, print)
    return found | {"html": found["reading"] + found["report"]}


@pytest.mark.parametrize(("choice", "values"), TOTALS)
def test_the_reader_decides_about_totals_in_the_page(choice, values):
    found = in_the_page(LEDGER.encode(), totals=choice)
    assert f"First values: {values} Cells" in Page(found["html"]).text


def test_the_page_offers_the_sheets():
    found = in_the_page(two_sheets(), sheet="South")
    assert [title for title, _ in found["sheets"]] == ["North", "South"]
    assert "First values: 34.0, 35.0" in Page(found["html"]).text


def test_a_sheet_can_be_chosen(form):
    assert "First values: 12.0, 13.0" in form.choose(two_sheets(), "sales.xlsx").text
    assert "First values: 34.0, 35.0" in form.fill("Sheet", "South").text


def test_names_stay_text_in_reports_warnings_and_errors(form):
    name = "<i>cost</i> & tax"
    report = form.choose(lines(f"item,{name}", "a,12", "b,<i>ask</i>", "c,34", "d,56"), name)
    assert f"File: {name}" in report.text and f"Column: {name}" in report.text
    error = form.fill("Encoding", "<i>other</i>")
    assert "Error" in error.text and "<i>other</i>" in error.text
    assert not report.all("i") and not error.all("i")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"1\n" * 5_000_001, "10 MB"),
        (b"%PDF-1.7", "PDF"),
        (b"x\n0\n0", "zero: 2"),
        (b"", "no column of numbers"),
    ],
    ids=["too large", "not a table", "only zeros", "empty"],
)
def test_a_refusal_replaces_the_last_report(form, content, cause):
    assert form.choose(lines("x", 1, 2, 3)).all("table")
    page = form.choose(content, "next.csv")
    assert cause in page.text.split("Error: ")[1]
    assert not page.all("table") and not page.all("img")


def test_no_chooser_is_open_beside_a_report_and_starting_again_gives_a_new_one(form):
    form.choose(lines("x", 1, 2, 3))
    used = form.chooser
    assert used.disabled
    form.fields["Start again"].click()
    assert form.html == "" and form.chooser is not used and not form.chooser.disabled
    assert "First values: 45.0, 67.0" in form.choose(lines("x", 45, 67)).text
    assert "Start again" in form.invitation.value and "read_column" in form.invitation.value


def test_both_shapes_of_upload_are_understood():
    version_7 = {"a.csv": {"metadata": {"name": "a.csv"}, "content": b"12"}}
    version_8 = ({"name": "a.csv", "content": memoryview(b"12")},)
    assert _chosen_file(version_7) == _chosen_file(version_8) == ("a.csv", b"12")


def test_two_forms_share_nothing(form):
    other = Form()
    before = other.html
    form.choose(lines("x", 1, 2, 3))
    assert other.html == before != form.html


def test_the_built_book_gets_a_plain_form_and_no_widget(monkeypatch):
    monkeypatch.setenv(BOOK_BUILD, "1")
    made = []
    monkeypatch.setattr(ipywidgets.Widget, "_widget_construction_callback", made.append)
    page = Page(explorers.upload()._repr_html_())
    assert "file" in [field["type"] for field in page.all("input")]
    assert "never leaves your computer" in page.text
    assert not made
