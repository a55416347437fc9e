"""Workbooks, and files that only look like them."""

import datetime
import io
import sys
import zipfile

import openpyxl
import pytest
import xlwt
from odf import opendocument, table

from benford_lib.data import read_column
from benford_lib.data._reading import decoding
from benford_lib.data._reading.workbook import sheets as sheets_of


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xls(**sheets):
    book, day = xlwt.Workbook(), xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        sheet.visibility = int(title == "Hidden")
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                sheet.write(i, j, value, *[day] * isinstance(value, datetime.date))
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods_of(xml):
    book = opendocument.OpenDocumentSpreadsheet()
    book.spreadsheet.addElement(table.Table(name="x"))
    book.save(file := io.BytesIO())
    hide = (
        '<office:automatic-styles><style:style style:name="Hidden" style:family="table">'
        '<style:table-properties table:display="false"/></style:style></office:automatic-styles>'
    )
    spaces = "".join(
        f' xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    old = zipfile.ZipFile(file).read("content.xml")
    body = f"{hide}<office:body><office:spreadsheet>{xml}</office:spreadsheet></office:body>"
    new = f"<office:document-content{spaces}>{body}</office:document-content>"
    return rewritten(file.getvalue(), old, new.encode())


def ods_cell(value, more=""):
    kinds = {bool: "boolean", datetime.date: "date", str: "string"}
    kind = kinds.get(type(value), "float")
    name = "value" if kind == "float" else f"{kind}-value"
    shown = value if kind == "string" else 1
    return (
        f'<table:table-cell office:value-type="{kind}" office:{name}="{value}" {more}>'
        "<office:annotation><text:p>99</text:p></office:annotation>"
        f"<text:p>{shown}</text:p></table:table-cell>"
    )


def ods(**sheets):
    return ods_of(
        "".join(
            f'<table:table table:name="{title}" table:style-name="{title}">'
            + "".join(
                f"<table:table-row>{''.join(map(ods_cell, r))}</table:table-row>" for r in rows
            )
            + "</table:table>"
            for title, rows in sheets.items()
        )
    )


every_format = pytest.mark.parametrize("workbook", [workbook, xls, ods])


def rewritten(data, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


@every_format
def test_a_sheet_with_a_title_years_text_numbers_and_a_total(workbook):
    rows = [["Report"], [], ["Area", 2019], ["A", 1.234], ["B", "2,5"], ["C"], ["Total", 3.734]]
    column = read_column(workbook(Data=rows), "2019")
    assert (column.name, column.values.tolist()) == ("2019", [1.234, 2.5])
    assert column.skipped == {"empty": 1, "total": 1}


@every_format
def test_dates_and_truth_values_are_not_numbers(workbook):
    rows = [["a"], [5], [datetime.date(2024, 1, 31)], [True], [6], [7]]
    with pytest.warns(UserWarning, match="skipped 1"):
        column = read_column(workbook(Data=rows))
    assert (column.values.tolist(), column.skipped) == ([5, 6, 7], {"date": 1, "text": 1})


@every_format
@pytest.mark.parametrize("column", ["2021-03-15", "2021-03-15 00:00:00", 2])
def test_a_date_as_a_heading_needs_no_time(workbook, column):
    days = [datetime.date(2021, 3, day) for day in (14, 15)]
    found = read_column(workbook(Data=[["Place", *days], ["A", 1, 35], ["B", 2, 410]]), column)
    assert (found.name, found.values.tolist()) == ("2021-03-15", [35, 410])


def test_a_heading_keeps_a_time_that_it_has():
    times = [datetime.datetime(2021, 3, 15, hour) for hour in (0, 12)]
    data = workbook(Data=[["Place", *times], ["A", 1, 35], ["B", 2, 410]])
    assert read_column(data, "2021-03-15 12:00:00").values.tolist() == [35, 410]
    assert read_column(data, "2021-03-15").values.tolist() == [1, 2]


def test_far_formatting_makes_no_cells_or_rows():
    book = openpyxl.Workbook()
    for row in [["n", "a"], ["A", 12], [], ["B", 30, *[None] * 200, "note"]]:
        book.active.append(row)
    for place in ("XFD1", "XFD2", "B50000"):
        book.active[place].fill = openpyxl.styles.PatternFill("solid", fgColor="FFFF00")
    book.save(file := io.BytesIO())
    rows = list(sheets_of(file.getvalue())[0].rows(None))
    assert [row.filled for row in rows] == [2, 2, 0, 3] and rows[0].width < 100
    assert read_column(file.getvalue(), "a").largest == ((4, "B", 30), (2, "A", 12))


@every_format
def test_several_sheets(workbook):
    data = workbook(Notes=[["Read me"]], Old=[["a"], [1]], New=[["a", "b"], [2, 3]])
    with pytest.raises(ValueError, match="sheet= one of 'Old'.*'New'"):
        read_column(data, "a")
    with pytest.raises(ValueError, match="no sheet 'Newer'"):
        read_column(data, "a", sheet="Newer")
    assert read_column(data, "a", sheet="new").values.tolist() == [2]
    assert read_column(data, "b").values.tolist() == [3]


def test_formulas_need_a_saved_value():
    data = workbook(Data=[["a", "b"], [4, "=A2*2"]])
    with pytest.raises(ValueError, match="row 2 has a formula with no saved value"):
        read_column(data, "b")
    assert read_column(data, "a").values.tolist() == [4]
    saved = rewritten(rewritten(data, b"<v />", b"<v></v>"), b"<v></v>", b"<v>8</v>")
    assert read_column(saved, "b").values.tolist() == [8]


def test_a_wrong_recorded_size_loses_no_rows():
    data = workbook(Data=[["a"], [1], [2], [5]])
    assert read_column(rewritten(data, b'ref="A1:A4"', b'ref="A1:A2"')).values.tolist() == [1, 2, 5]


def test_damaged_workbooks_and_other_archives():
    data = workbook(Data=[["a"], [1]])
    for damaged in (data[:500], rewritten(data, b"</sheetData>", b"")):
        with pytest.raises(ValueError, match="damaged"):
            read_column(damaged)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("data.csv", "a\n1")
    with pytest.raises(ValueError, match="not an xlsx workbook"):
        read_column(file.getvalue())


def test_a_strict_workbook_is_named():
    ordinary = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    data = rewritten(workbook(A=[[1]]), ordinary, b"http://purl.oclc.org/ooxml/spreadsheetml/main")
    with pytest.raises(ValueError, match="Strict Open XML"):
        read_column(data)


@every_format
def test_a_fault_of_ours_is_not_blamed_on_the_file(workbook, monkeypatch):
    monkeypatch.setattr("benford_lib.data._reading.workbook.Sheet", None)
    with pytest.raises(TypeError, match="not callable"):
        read_column(workbook(Data=[[1]]))


def test_the_limit_is_on_the_unpacked_size(monkeypatch):
    data = workbook(Data=[[1]] * 1000)
    monkeypatch.setattr(decoding, "MAX_BYTES", len(data))
    with pytest.raises(ValueError, match="unpacked workbook is larger"):
        read_column(data)


@every_format
def test_rounding_noise_in_a_cell(workbook):
    assert read_column(workbook(Data=[["a"], [0.7 - 0.4], [0.1 + 0.7]])).values.tolist() == [
        0.3,
        0.8,
    ]


@pytest.mark.parametrize("workbook", [xls, ods])
def test_hidden_sheets_are_read_only_by_name(workbook):
    data = workbook(Shown=[["n", "a"], ["A", 4]], Hidden=[["a"], [7]])
    assert read_column(data, "a").values.tolist() == [4]
    assert read_column(data, "a", sheet="hidden").values.tolist() == [7]
    with pytest.raises(ValueError, match="every sheet is hidden: pass sheet= one of 'Hidden'"):
        read_column(workbook(Hidden=[["a"], [7]]))


def test_repeated_and_merged_cells_of_ods():
    rows = [
        ("", "".join(map(ods_cell, "abc"))),
        ('table:number-rows-repeated="2"', ods_cell(5, 'table:number-columns-repeated="3"')),
        ("", ods_cell("wide") + "<table:covered-table-cell/>" + ods_cell(8)),
        (
            'table:number-rows-repeated="1048000"',
            '<table:table-cell table:number-columns-repeated="16000"/>',
        ),
    ]
    xml = "".join(f"<table:table-row {more}>{cells}</table:table-row>" for more, cells in rows)
    data = ods_of(f'<table:table table:name="x">{xml}</table:table>')
    assert read_column(data, "c").values.tolist() == [5, 5, 8]


def test_damaged_xls_and_ods(capsys):
    rows = [["a"], [1], [2]]
    for damaged in (xls(A=rows)[:700], rewritten(ods(A=rows), b"</table:table>", b"")):
        with pytest.raises(ValueError, match="damaged"):
            read_column(damaged)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("workbook", "module", "package"), [(xls, "xlrd", "xlrd"), (ods, "odf", "odfpy")]
)
def test_a_missing_library_is_named(workbook, module, package, monkeypatch):
    data = workbook(Data=[[1]])
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ValueError, match=f"needs the package {package}"):
        read_column(data)


@pytest.mark.filterwarnings("error")
def test_openpyxl_keeps_its_warnings_to_itself():
    extension = b'<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}"/></extLst></worksheet>'
    data = rewritten(workbook(Data=[["a"], [4]]), b"</worksheet>", extension)
    assert read_column(data).values.tolist() == [4]


def test_many_sheets_make_a_short_message():
    rows = [[f"People aged {k}" for k in range(30)], list(range(100, 130))]
    with pytest.raises(ValueError, match=r"sheet= one of 'Region 0'.* more") as error:
        read_column(xls(**{f"Region {k}": rows for k in range(20)}), "People aged 3")
    assert len(str(error.value)) < 600


def test_the_header_line_may_be_past_the_end_of_a_cover_sheet():
    data = workbook(Cover=[["Read me"]], Data=[["Title"], [], ["a"], [4]])
    assert read_column(data, "a", header=3).values.tolist() == [4]


@every_format
def test_the_numbered_header_of_pandas(workbook):
    rows = [["", 0, 1, 2], [0, 5.5, 61, 7], [1, 8.25, 93, 4], [2, 1.5, 27, 3]]
    column = read_column(workbook(Data=rows), 2)
    assert (column.name, column.values.tolist()) == ("1", [61, 93, 27])


@every_format
def test_a_zero_is_not_an_empty_cell(workbook):
    rows = [["id", "grade", "pay"], [2, "Good", 30], [1, "Poor", 10], [0, "Average", 20]]
    assert read_column(workbook(Data=rows), "pay").values.tolist() == [30, 10, 20]
