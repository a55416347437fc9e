"""Whose each file is, and which archives are refused."""

import io
import zipfile

import pytest

from benford_book.coursework.marking import MarkingError, archives
from benford_book.coursework.marking.archives import list_files
from benford_book.coursework.marking.layouts import by_student


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def students(source):
    found = by_student(list_files(source), source.stem)
    return {name: sorted(upload.name for upload in uploads) for name, uploads in found.items()}


RECEIPT = "Set_1_digits_a_king_attempt_2026-03-01-09-00-00"
LAYOUTS = {
    "canvas": {
        "lovelaceada_11_501_ps1.ipynb": ("lovelaceada_11", "ps1.ipynb"),
        "lovelaceada_LATE_12_502_ps1_2_3_x.ipynb": ("lovelaceada_12", "ps1_2_3_x.ipynb"),
        "王芳_13_503_作业.ipynb": ("王芳_13", "作业.ipynb"),
        "_14_504_ps1-1.ipynb": ("14", "ps1-1.ipynb"),
        "LATE_anon_x9Yz1_505_a.ipynb": ("anon_x9Yz1", "a.ipynb"),
        "noetheremmy_15_text.html": ("noetheremmy_15", "text.html"),
    },
    "moodle": {
        "Li Wei_21_assignsubmission_file/ps1.ipynb": ("Li Wei_21", "ps1.ipynb"),
        "Li Wei_22_assignsubmission_file_/a/b.ipynb": ("Li Wei_22", "a/b.ipynb"),
        "Софья К_23_assignsubmission_file_дз.ipynb": ("Софья К_23", "дз.ipynb"),
        "Al_24_assignsubmission_onlinetext/onlinetext.html": ("Al_24", "onlinetext.html"),
    },
    "blackboard": {
        f"{RECEIPT}.txt": ("a_king", "Blackboard's receipt"),
        f"{RECEIPT}_ps1.ipynb": ("a_king", "ps1.ipynb"),
        "Problem Set 1_b_king_attempt_2026-03-01-09-00-00_x.ipynb": ("b_king", "x.ipynb"),
    },
    "folders": {
        "ada/ps1/ps1.ipynb": ("ada", "ps1/ps1.ipynb"),
        "bob/ps1_2026_03_final.ipynb": ("bob", "ps1_2026_03_final.ipynb"),
        "J. Doe/attempt 1/ps1.ipynb": ("J. Doe", "attempt 1/ps1.ipynb"),
        "J. Doe/attempt 2/ps1.ipynb": ("J. Doe", "attempt 2/ps1.ipynb"),
        "cy/cy_v1/ps1.ipynb": ("cy", "cy_v1/ps1.ipynb"),
        "cy/cy_v2/ps1.ipynb": ("cy", "cy_v2/ps1.ipynb"),
        "007/essay.pdf": ("007", "essay.pdf"),
    },
    "sections": {
        "monday/ada/ps1.ipynb": ("monday/ada", "ps1.ipynb"),
        "monday/bob/ps1.ipynb": ("monday/bob", "ps1.ipynb"),
        "friday/ada/ps1.ipynb": ("friday/ada", "ps1.ipynb"),
        "friday/cy/ps1.ipynb": ("friday/cy", "ps1.ipynb"),
    },
    "one student's Canvas attempts": {
        "lovelaceada_11_501_ps1.ipynb": ("lovelaceada_11", "ps1.ipynb"),
        "lovelaceada_11_502_my_second_try.ipynb": ("lovelaceada_11", "my_second_try.ipynb"),
        "lovelaceada_11_503_Ada Lovelace.ipynb": ("lovelaceada_11", "Ada Lovelace.ipynb"),
        "lovelaceada_11_504_rough.ipynb": ("lovelaceada_11", "rough.ipynb"),
        "lovelaceada_11_505_helpers.py": ("lovelaceada_11", "helpers.py"),
    },
    "Canvas groups": {
        "group1_11_501_ada.ipynb": ("group1_11", "ada.ipynb"),
        "group1_11_502_bob.ipynb": ("group1_11", "bob.ipynb"),
        "group2_12_503_cy.ipynb": ("group2_12", "cy.ipynb"),
    },
    "one student": {"ada/ps1/ps1.ipynb": ("ada", "ps1/ps1.ipynb")},
    "plain files": {
        "ada.ipynb": ("ada", "ada.ipynb"),
        "ada.pdf": ("ada", "ada.pdf"),
        "ada (1).ipynb": ("ada (1)", "ada (1).ipynb"),
        "b.smith.ipynb.txt": ("b.smith", "b.smith.ipynb.txt"),
    },
}


@pytest.mark.parametrize("wrapper", ["", "submissions/"])
@pytest.mark.parametrize("as_zip", [True, False])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_file_goes_to_its_student(tmp_path, layout, as_zip, wrapper):
    files = {wrapper + path: "Name: Ada King (a_king)\n" for path in LAYOUTS[layout]}
    files |= {"__MACOSX/._ps1.ipynb": "", f"{wrapper}.DS_Store": ""}
    source = tmp_path / "download.zip"
    source.write_bytes(zipped(files))
    if not as_zip:
        zipfile.ZipFile(source).extractall(source := tmp_path / "download")
    expected = {}
    for student, name in LAYOUTS[layout].values():
        expected[student] = sorted([*expected.get(student, []), name])
    assert students(source) == expected


@pytest.mark.parametrize(
    "stems",
    [
        ["ps_1_20231234_ada", "ps_1_20235678_bob"],
        ["ps_1_20231234_ada", "ps_1_20235678_bob", "hw_1_20239999_cy"],
        ["ps_1_20231234_ada"],  # or next week's late zip would replace her work
        ["2026_03_01_ada", "2026_03_01_bob"],
        ["2026_11_15_ada", "2026_11_16_ada2"],
        ["20261115_1030_900_ada", "20261115_1030_901_bob"],
        ["2026-11-15_10_30_ada", "2026-11-15_10_45_bob", "2026-11-16_10_45_cy"],
        ["math101_1_20231234_ada", "math101_1_20235678_bob"],
        ["stats_1_501_ada", "stats_1_502_bob", "stats_2_503_cy"],
        [f"benford_1_2023000{n}_ps1" for n in range(6)],
    ],
    ids=lambda stems: stems[-1],
)
@pytest.mark.parametrize("wrapper", ["", "submissions/"])
def test_names_that_only_look_like_canvas_are_kept_apart(stems, wrapper):
    files = [archives.File(tuple(f"{wrapper}{stem}.ipynb".split("/"))) for stem in stems]
    found = by_student(files, "class")
    assert list(found) == stems
    assert all(upload.looks_like_canvas and not upload.prefix for (upload,) in found.values())


def test_one_misspelt_prefix_does_not_make_the_rest_one_student():
    stems = ["math101_1_20231234_ada", "math101_1_20235678_bob", "maths101_1_20239999_cy"]
    assert len(by_student([archives.File((f"{stem}.ipynb",)) for stem in stems], "class")) == 3


def test_a_students_own_zip_is_opened_and_its_faults_are_theirs_alone(tmp_path):
    own = {
        "ada_1_5_work.zip": zipped({"ps1/inner.zip": zipped({"ps1.ipynb": "{}"})}),
        "bob_2_6_work.zip": zipped({"../ps1.ipynb": "{}"}),
        "cy_3_7_work.zip": zipped({"ps1.ipynb": "{}"})[:40],
    }
    (tmp_path / "all.zip").write_bytes(zipped(own))
    ada, bob, cy = list_files(tmp_path / "all.zip")
    assert ada.read() == b"{}" and ada.path[1:] == ("ps1", "inner.zip", "ps1.ipynb")
    assert "leaves the archive" in bob.fault and "cut off" in cy.fault


@pytest.mark.parametrize(
    ("name", "encoding"), [("Zoe\u0308", "utf-8"), ("Zoë", "cp437"), ("Ковалевская Софья", "cp866")]
)
def test_names_in_a_zip_that_does_not_say_its_encoding(tmp_path, name, encoding):
    raw = name.encode(encoding)
    content = zipped({"#" * len(raw) + "/ps1.ipynb": ""}).replace(b"#" * len(raw), raw)
    (tmp_path / "all.zip").write_bytes(content)
    assert list(students(tmp_path / "all.zip")) == [name.replace("e\u0308", "ë")]


@pytest.mark.parametrize("path", ["../x.ipynb", "a/../../x", "/x.ipynb", "C:\\x", "a\\..\\..\\x"])
def test_a_path_that_leaves_the_archive_is_refused(tmp_path, path):
    (tmp_path / "all.zip").write_bytes(zipped({"ada.ipynb": "", path: ""}))
    with pytest.raises(MarkingError, match="leaves the archive"):
        list_files(tmp_path / "all.zip")


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_FILES"])
@pytest.mark.parametrize("nested", [False, True])
def test_an_archive_past_a_limit_is_refused(tmp_path, monkeypatch, limit, nested):
    monkeypatch.setattr(archives, limit, {"MAX_BYTES": 30_000, "MAX_FILES": 3}[limit])
    half = {"a": bytes(10_000), "b": bytes(10_000)}
    files = {"1.zip": zipped(half), "2.zip": zipped(half)}
    (tmp_path / "all.zip").write_bytes(
        zipped(files if nested else half | {"c": bytes(20_000), "d": ""})
    )
    with pytest.raises(MarkingError, match="holds more than"):
        list_files(tmp_path / "all.zip")


def test_a_link_out_of_the_folder_is_not_followed(tmp_path):
    (tmp_path / "private").write_text("secret")
    (tmp_path / "class").mkdir()
    (tmp_path / "class" / "ada.ipynb").symlink_to(tmp_path / "private")
    (file,) = list_files(tmp_path / "class")
    with pytest.raises(archives.Unreadable, match="link"):
        file.read()
